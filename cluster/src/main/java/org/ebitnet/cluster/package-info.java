/**
 * Spreads a run's switches, or a sweep's runs, over the JVMs of an Akka Cluster, and carries on
 * when one is lost. The coordinator is the JVM that holds the scenario; the others are agents.
 */
@NullMarked
package org.ebitnet.cluster;

import org.jspecify.annotations.NullMarked;
