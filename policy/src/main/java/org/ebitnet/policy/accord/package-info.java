/**
 * The part of {@code accord} that every switch works out alike before the run: a few swap trees for
 * each pair. See docs/accord.md.
 */
@NullMarked
package org.ebitnet.policy.accord;

import org.jspecify.annotations.NullMarked;
