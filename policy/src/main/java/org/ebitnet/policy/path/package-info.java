/**
 * A path between two users as hardware serves it: the order of its swaps, what its links supply,
 * and the fidelity that it can spare.
 */
@NullMarked
package org.ebitnet.policy.path;

import org.jspecify.annotations.NullMarked;
