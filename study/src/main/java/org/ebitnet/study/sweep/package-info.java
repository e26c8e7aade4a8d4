/** Sweeps: their points, skipping, and the folder that lets them resume. */
@NullMarked
package org.ebitnet.study.sweep;

import org.jspecify.annotations.NullMarked;
