/** The qubits that a switch holds, the queues that they are in, and the links that make them. */
@NullMarked
package org.ebitnet.agent.memory;

import org.jspecify.annotations.NullMarked;
