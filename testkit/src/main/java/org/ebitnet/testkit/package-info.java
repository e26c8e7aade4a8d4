/** Cases that the tests of several modules share. */
@NullMarked
package org.ebitnet.testkit;

import org.jspecify.annotations.NullMarked;
