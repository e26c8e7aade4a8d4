/**
 * Policies that users bring, in a jar or as a program in any language, and the JSON in which views
 * and decisions are exchanged.
 */
@NullMarked
package org.ebitnet.extension;

import org.jspecify.annotations.NullMarked;
