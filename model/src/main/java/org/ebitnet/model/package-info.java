/**
 * What a run is made of: the network, its demands, and the queues, transitions and ranks that
 * follow from the routes. Nodes are named by their index in {@link
 * org.ebitnet.model.Network#nodes()}.
 */
@NullMarked
package org.ebitnet.model;

import org.jspecify.annotations.NullMarked;
