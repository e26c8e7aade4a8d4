package org.ebitnet.emulator.replay;

import static org.assertj.core.api.Assertions.assertThat;

import org.ebitnet.policy.Policy;
import org.junit.jupiter.api.Test;

class WatchedPolicyTest {
  /** A default that it inherited could make a replay differ from its run. */
  @Test
  void passesOnEveryMethodOfAPolicy() {
    assertThat(WatchedPolicy.class.getMethods())
        .noneMatch(method -> method.getDeclaringClass() == Policy.class);
  }
}
