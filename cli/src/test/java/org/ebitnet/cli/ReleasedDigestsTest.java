package org.ebitnet.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * A released scenario keeps its result. The expected figures are what release 0.1.0 prints for
 * {@code ebitnet run SCENARIO --policy POLICY --json}, and are never recorded again from a later
 * build.
 */
class ReleasedDigestsTest {
  private final Path scenarios = Reference.root().resolve("cli/src/test/resources/released-runs");

  @ParameterizedTest(name = "{0} under {1}")
  @CsvFileSource(resources = "/released-runs/expected.csv", numLinesToSkip = 1)
  void aRunGivesTheReleasedDigestLedgersAndMessages(
      String scenario,
      String policy,
      String digest,
      String ebits,
      String demands,
      String orders,
      long messages,
      long bytes) {
    Path file = scenarios.resolve(scenario + ".yaml");
    JsonNode result =
        Invocation.of("run", file, "--policy", policy, "--engine=inline", "--json").json();

    assertThat(result.get("digest").asText()).as("digest").isEqualTo(digest);
    assertThat(
            counts(
                result.get("ebits"),
                "generated",
                "lost",
                "swapped",
                "consumed",
                "wasted",
                "stored"))
        .as("ebits")
        .isEqualTo(ebits);
    assertThat(counts(result.get("demands"), "arrived", "served", "waiting"))
        .as("demands")
        .isEqualTo(demands);
    assertThat(
            counts(result.get("orders"), "issued", "failed", "noEbit", "lostConflict", "noDemand"))
        .as("orders")
        .isEqualTo(orders);
    assertThat(result.at("/messages/sent").asLong()).as("messages").isEqualTo(messages);
    assertThat(result.at("/messages/bytes").asLong()).as("bytes").isEqualTo(bytes);
  }

  private static String counts(JsonNode ledger, String... fields) {
    return Arrays.stream(fields).map(field -> ledger.get(field).asText()).collect(joining(" "));
  }
}
