/**
 * The switch under late heralding. It holds qubits and beliefs about their far ends, waits for
 * nobody, and learns what others did from heralds that take steps to cross each link.
 */
@NullMarked
package org.ebitnet.agent.late;

import org.jspecify.annotations.NullMarked;
