/** Turns files as people save them into values that remember their line, within fixed limits. */
@NullMarked
package org.ebitnet.scenarios.text;

import org.jspecify.annotations.NullMarked;
