/**
 * What the switches of a baseline agree on before a run: the routes in use, the order of their
 * swaps, and how they share links.
 */
@NullMarked
package org.ebitnet.policy.baseline;

import org.jspecify.annotations.NullMarked;
