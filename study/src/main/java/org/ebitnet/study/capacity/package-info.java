/** How much demand a network can carry: the fluid bound, and a policy's measured capacity. */
@NullMarked
package org.ebitnet.study.capacity;

import org.jspecify.annotations.NullMarked;
