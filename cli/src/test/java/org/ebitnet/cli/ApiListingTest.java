package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedSet;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Renewing the listing adds what is supported, and nothing else. It takes no promise back. */
class ApiListingTest {
  @TempDir private Path folder;

  @Test
  void theTypesAddedAreTheSupportedOnesAndThoseNestedInThem() throws IOException {
    Map<String, SortedSet<String>> listing = renewed("");

    assertThat(listing.keySet().stream().map(name -> name.replaceFirst("\\$.*", "")).distinct())
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Reference.root().resolve("docs/supported-types.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList());
    assertThat(listing).containsKey("org.ebitnet.policy.Decision$Builder");
  }

  @Test
  void aSupportedTypeGainsItsNewMembersButNotTheInternalOnes() throws IOException {
    String type = "org.ebitnet.study.sweep.SweepResults";

    assertThat(renewed(type + "\n  is a class\n").get(type))
        .anyMatch(fact -> fact.startsWith("grid("))
        .noneMatch(fact -> fact.startsWith("details("));
  }

  @Test
  void aReleasedInternalOrGeneratedTypeStaysAndGainsNothing() throws IOException {
    String internal = "org.ebitnet.agent.QuantumSwitch";
    String generated = "org.ebitnet.protocol.wire.MachineState";
    Map<String, SortedSet<String>> listing =
        renewed(internal + "\n  extends protocol.Machine\n" + generated + "\n  is a class\n");

    assertThat(listing.get(internal)).containsExactly("extends protocol.Machine");
    assertThat(listing.get(generated)).containsExactly("is a class");
  }

  @Test
  void whatTheBuildHasLostStaysPromised() throws IOException {
    Map<String, SortedSet<String>> listing =
        renewed("org.ebitnet.Gone\n  is a class\norg.ebitnet.policy.Policy\n  gone(): void\n");

    assertThat(listing.get("org.ebitnet.Gone")).containsExactly("is a class");
    assertThat(listing.get("org.ebitnet.policy.Policy")).contains("gone(): void");
  }

  @Test
  void aMethodThatHasGainedADefaultMayNotLoseItAgain() throws IOException {
    String type = "org.ebitnet.policy.Policy";

    assertThat(renewed(type + "\n  abstract repeatsWhenIdle(): boolean\n").get(type))
        .contains("repeatsWhenIdle(): boolean", "abstract name(): String")
        .doesNotContain("abstract repeatsWhenIdle(): boolean");
  }

  private Map<String, SortedSet<String>> renewed(String released) throws IOException {
    Path file = Files.writeString(folder.resolve("released-api.txt"), released);
    ApiListing.main(new String[] {file.toString()});
    return ApiListing.read(file);
  }
}
