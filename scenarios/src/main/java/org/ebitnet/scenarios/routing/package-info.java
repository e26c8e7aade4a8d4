/** Chooses pairs of users and the routes between them. */
@NullMarked
package org.ebitnet.scenarios.routing;

import org.jspecify.annotations.NullMarked;
