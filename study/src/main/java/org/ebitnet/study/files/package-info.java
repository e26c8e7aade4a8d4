/** How result files are written. Internal: public only for the other packages of ebitnet. */
@NullMarked
package org.ebitnet.study.files;

import org.jspecify.annotations.NullMarked;
