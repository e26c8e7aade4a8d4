/** Statistics of runs, and the folder that holds one run. */
@NullMarked
package org.ebitnet.study;

import org.jspecify.annotations.NullMarked;
