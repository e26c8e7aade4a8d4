package org.ebitnet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SettingChecksTest {
  @Test
  void lateHeraldingCountsOnlyOnALinkThatARouteUses() {
    assertThat(warningsForPair("[A, B]"))
        .singleElement()
        .asString()
        .contains("heralding is instant");
    assertThat(warningsForPair("[B, C]")).isEmpty();
  }

  private static List<String> warningsForPair(String pair) {
    String yaml =
        """
        execution: parallel
        network: {rate: 1MHz, lifetime: 10us, links: [[A, B], {between: [B, C], heralding: 2}]}
        demands: [{pair: %s, rate: 100kHz}]
        """
            .formatted(pair);
    return ScenarioDocument.parse(yaml, "test", Path.of(""), List.of("greedy", "maxweight-li"))
        .warnings();
  }
}
