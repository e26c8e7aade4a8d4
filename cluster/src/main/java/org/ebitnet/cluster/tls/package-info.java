/** Mutual TLS: reading PEM files, and securing sockets and Akka's connections. */
@NullMarked
package org.ebitnet.cluster.tls;

import org.jspecify.annotations.NullMarked;
