/**
 * The parts of {@code accord} that need no view: the agreed swap trees, and the prices, needs and
 * records from which a switch forecasts. See docs/accord.md.
 */
@NullMarked
package org.ebitnet.policy.accord;

import org.jspecify.annotations.NullMarked;
