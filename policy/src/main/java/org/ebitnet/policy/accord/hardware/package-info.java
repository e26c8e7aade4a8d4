/**
 * The plan that {@code accord} follows on real hardware: each pair's paths, the order of their
 * swaps, and the fidelity at which an ebit is given up. See docs/accord.md.
 */
@NullMarked
package org.ebitnet.policy.accord.hardware;

import org.jspecify.annotations.NullMarked;
