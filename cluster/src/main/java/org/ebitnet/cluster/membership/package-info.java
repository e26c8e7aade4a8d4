/** The coordinator's record of which agents belong to the cluster, and what each can run. */
@NullMarked
package org.ebitnet.cluster.membership;

import org.jspecify.annotations.NullMarked;
