package org.ebitnet.agent.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ebitnet.testkit.MessageScript.chain;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.model.random.CountTable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QubitIdsTest {
  private static final int LINKS = 3;
  private static final int HERALDING_STEPS = 2;

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 1, 40})
  void idsRiseWithTheStepEvenIfEveryLinkMakesAllThatItCan(double ebitsPerStep) {
    QubitIds ids =
        new QubitIds(
            chain(
                "network.rate=" + ebitsPerStep + "MHz", "staleness.heralding=" + HERALDING_STEPS));
    int most = CountTable.poisson(ebitsPerStep).draw(-1L);
    List<Long> inOrderOfMaking = new ArrayList<>();
    for (int step = -HERALDING_STEPS; step < 2; step++) {
      for (int place = 0; place < most; place++) {
        for (int link = 0; link < LINKS; link++) {
          long id = ids.of(link, step, place);
          assertThat(ids.linkOf(id)).isEqualTo(link);
          inOrderOfMaking.add(id);
        }
      }
    }

    assertThat(most).isGreaterThan((int) ebitsPerStep);
    assertThat(inOrderOfMaking).startsWith(0L).isSorted().doesNotHaveDuplicates();
  }
}
