/**
 * Counter-based random draws. A draw depends only on what it is for, so both ends of a queue see
 * the same event without a message, and policies are compared on the same arrivals.
 */
@NullMarked
package org.ebitnet.model.random;

import org.jspecify.annotations.NullMarked;
