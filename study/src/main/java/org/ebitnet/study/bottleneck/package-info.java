/** Says what limits a run: links, qubits, fidelity or the policy. */
@NullMarked
package org.ebitnet.study.bottleneck;

import org.jspecify.annotations.NullMarked;
