/** Says what limits a run: links, qubits, the cut-off, fidelity, the policy or a stall. */
@NullMarked
package org.ebitnet.study.bottleneck;

import org.jspecify.annotations.NullMarked;
