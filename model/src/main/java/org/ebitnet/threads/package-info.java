/** Threads for the engines and for external policies. Nothing that decides a result uses them. */
@NullMarked
package org.ebitnet.threads;

import org.jspecify.annotations.NullMarked;
