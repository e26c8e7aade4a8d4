/** Reads, checks and writes scenarios. Start at {@link org.ebitnet.scenarios.ScenarioDocument}. */
@NullMarked
package org.ebitnet.scenarios;

import org.jspecify.annotations.NullMarked;
