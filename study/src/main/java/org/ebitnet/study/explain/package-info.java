/** Finds what limits a run by experiment: it eases each likely limit, and runs again. */
@NullMarked
package org.ebitnet.study.explain;

import org.jspecify.annotations.NullMarked;
