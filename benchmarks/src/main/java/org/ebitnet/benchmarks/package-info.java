/** JMH benchmarks, and the program that runs them and prints their figures side by side. */
@NullMarked
package org.ebitnet.benchmarks;

import org.jspecify.annotations.NullMarked;
