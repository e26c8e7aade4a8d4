/** One run over several JVMs: placing the switches, carrying their mail, and restarting. */
@NullMarked
package org.ebitnet.cluster.run;

import org.jspecify.annotations.NullMarked;
