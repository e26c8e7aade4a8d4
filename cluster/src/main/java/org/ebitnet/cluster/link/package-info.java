/** The connections between JVMs: reliable links over Akka, and each agent's control connection. */
@NullMarked
package org.ebitnet.cluster.link;

import org.jspecify.annotations.NullMarked;
