/** The {@link org.ebitnet.policy.Policy} interface, what it is handed and what it gives back. */
@NullMarked
package org.ebitnet.policy;

import org.jspecify.annotations.NullMarked;
