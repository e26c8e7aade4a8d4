/**
 * The classical channel, which holds back, drops and reorders statuses in model time, and the audit
 * of what deciders were left believing.
 */
@NullMarked
package org.ebitnet.emulator.channel;

import org.jspecify.annotations.NullMarked;
