/** The orders of one step at one switch: whose turn it is, and which qubits an order takes. */
@NullMarked
package org.ebitnet.agent.order;

import org.jspecify.annotations.NullMarked;
