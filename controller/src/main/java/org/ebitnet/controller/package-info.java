/** The central controller of the fully and partially informed policies, and its actor. */
@NullMarked
package org.ebitnet.controller;

import org.jspecify.annotations.NullMarked;
