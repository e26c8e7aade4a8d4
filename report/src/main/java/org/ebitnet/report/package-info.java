/** Draws report.html: Java gathers the data of each figure, and a script for its kind draws it. */
@NullMarked
package org.ebitnet.report;

import org.jspecify.annotations.NullMarked;
