package org.ebitnet.cli;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;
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
    Map<String, Set<String>> released = readReleased();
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
    for (Class<?> type : TYPES.stream().filter(PublicApiTest::isSupported).toList()) {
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
            .filter(fact -> !fact.startsWith("abstract ") && !current.contains(fact))
            .map(fact -> type.getName() + " lost: " + fact);
    Stream<String> demanded =
        current.stream()
            .filter(fact -> fact.startsWith("abstract ") && !released.contains(fact))
            .map(fact -> type.getName() + " gained: " + fact);
    return Stream.concat(lost, demanded).sorted().toList();
  }

  private static Map<String, Set<String>> readReleased() throws IOException {
    Map<String, Set<String>> released = new TreeMap<>();
    Set<String> facts = new HashSet<>();
    for (String line : Files.readAllLines(RELEASED)) {
      if (line.startsWith(ApiListing.INDENT)) {
        facts.add(line.strip());
      } else {
        facts = new HashSet<>();
        released.put(line, facts);
      }
    }
    return released;
  }

  /** Leaves out the generated types, which cannot be marked, and those that are not shipped. */
  private static Stream<Class<?>> topLevelTypes() {
    return TYPES.stream().filter(type -> type.getEnclosingClass() == null && isOwnCode(type));
  }

  private static boolean isOwnCode(Class<?> type) {
    return !ApiListing.isGenerated(type) && !type.getPackageName().equals("org.ebitnet.testkit");
  }

  private static boolean isSupported(Class<?> type) {
    return isOwnCode(type)
        && !isInternal(type)
        && (type.getEnclosingClass() == null || isSupported(type.getEnclosingClass()));
  }

  private static boolean isInternal(AnnotatedElement element) {
    API mark = element.getAnnotation(API.class);
    return mark != null && mark.status() == API.Status.INTERNAL;
  }
}
