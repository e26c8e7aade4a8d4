package org.ebitnet.cli;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ebitnet.cli.ApiListing.isInternal;
import static org.ebitnet.cli.ApiListing.isOwnCode;
import static org.ebitnet.cli.ApiListing.isSupported;

import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;

/** What was released stays, and every public type says whether a user may rely on it. */
class PublicApiTest {
  private static final Path RELEASED =
      Reference.root().resolve("cli/src/test/resources/released-api.txt");
  private static final Path SUPPORTED = Reference.root().resolve("docs/supported-types.txt");
  private static final List<Class<?>> TYPES = ApiListing.publicTypes();

  @Test
  void everyReleasedTypeAndMemberIsStillThere() throws IOException {
    Map<String, Class<?>> current = TYPES.stream().collect(toMap(Class::getName, type -> type));
    Map<String, SortedSet<String>> released = ApiListing.read(RELEASED);
    assertThat(released).containsKey("org.ebitnet.policy.Policy");
    List<String> breaks = new ArrayList<>();
    released.forEach(
        (name, facts) -> {
          if (current.containsKey(name)) {
            breaks.addAll(breaks(current.get(name), facts));
          } else {
            breaks.add(name + " is gone, or no longer public");
          }
        });
    assertThat(breaks).as("changes that break a program written for a release").isEmpty();
  }

  @Test
  void everyPublicTypeIsEitherSupportedOrInternal() throws IOException {
    List<String> listed =
        Files.readAllLines(SUPPORTED).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    assertThat(topLevelTypes().filter(type -> !isInternal(type)).map(Class::getName))
        .as("public types without @API(status = INTERNAL), against %s", SUPPORTED)
        .containsExactlyInAnyOrderElementsOf(listed);
  }

  @Test
  void theJavadocLeavesOutTheInternalTypesAndNoOthers() throws IOException {
    Pattern hiddenType = Pattern.compile("(?m)^ \\* @hidden$");
    List<Path> sourceFolders;
    try (Stream<Path> modules = Files.list(Reference.root())) {
      sourceFolders = modules.map(module -> module.resolve("src/main/java")).toList();
    }
    for (Class<?> type : topLevelTypes().toList()) {
      Path source =
          sourceFolders.stream()
              .map(folder -> folder.resolve(type.getName().replace('.', '/') + ".java"))
              .filter(Files::exists)
              .findFirst()
              .orElseThrow();
      assertThat(hiddenType.matcher(Files.readString(source)).find())
          .as("whether %s has @hidden", source)
          .isEqualTo(isInternal(type));
    }
  }

  /** The one exception is the {@code Topology} that {@code TopologyFile} returns. */
  @Test
  void noSupportedMemberNeedsAnInternalType() {
    Set<String> unsupported = new HashSet<>();
    TYPES.stream()
        .filter(type -> !isSupported(type))
        .forEach(type -> unsupported.add(type.getName().replace("org.ebitnet.", "")));
    List<String> leaks = new ArrayList<>();
    for (Class<?> type : TYPES.stream().filter(ApiListing::isSupported).toList()) {
      for (Member member : ApiListing.members(type).toList()) {
        String signature = ApiListing.signature(member);
        if (!isInternal((AnnotatedElement) member)
            && Stream.of(signature.split("[^\\w.$]+|\\.\\.\\.")).anyMatch(unsupported::contains)) {
          leaks.add(type.getName() + " " + signature);
        }
      }
    }
    assertThat(leaks).as("members to mark internal, or whose types to support").isEmpty();
  }

  /** An abstract method may gain a default, but a new one would break every implementation. */
  private static List<String> breaks(Class<?> type, Set<String> released) {
    Set<String> current = ApiListing.allFacts(type);
    Stream<String> lost =
        released.stream()
            .filter(fact -> !fact.startsWith(ApiListing.ABSTRACT) && !current.contains(fact))
            .map(fact -> type.getName() + " lost: " + fact);
    Stream<String> demanded =
        current.stream()
            .filter(fact -> fact.startsWith(ApiListing.ABSTRACT) && !released.contains(fact))
            .map(fact -> type.getName() + " gained: " + fact);
    return Stream.concat(lost, demanded).sorted().toList();
  }

  /** Leaves out the generated types, which cannot be marked, and those that are not shipped. */
  private static Stream<Class<?>> topLevelTypes() {
    return TYPES.stream().filter(type -> type.getEnclosingClass() == null && isOwnCode(type));
  }
}
