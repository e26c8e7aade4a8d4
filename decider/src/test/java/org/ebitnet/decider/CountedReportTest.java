package org.ebitnet.decider;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountedReportTest {
  @ParameterizedTest
  @CsvSource({
    // Each end's step and report, whether they are beliefs, and what counts.
    " 5, 7,  4, 2, true,  7",
    " 4, 2,  5, 7, true,  7",
    " 5, 7,  5, 2, true,  2",
    " 5, 2,  5, 7, true,  2",
    " 5, 3,  5, 3, false, 3",
    "-1, 0,  0, 3, true,  3"
  })
  void theNewerReportCountsAndOfTwoBeliefsOfOneStepTheSmaller(
      int firstStep, long atFirst, int secondStep, long atSecond, boolean beliefs, long expected) {
    CountedReport counted = CountedReport.of(firstStep, secondStep, beliefs);

    assertThat(
            counted.count(
                counted.readsFirst() ? atFirst : -1, counted.readsSecond() ? atSecond : -1))
        .isEqualTo(expected);
  }
}
