package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every file that states the version states the one that the command prints. */
class VersionTest {
  private final Path root = Reference.root();

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          {pom.xml,*/pom.xml};         ebitnet-parent</artifactId>\\s*<version>([^<]*)
          python/ebitnet/__init__.py;  __version__ = "(.*)"
          CITATION.cff;                (?m)^version: (.*)
          {*.md,docs/*.md,deploy/*};   ebitnet[-:\\w]*[-:](\\d+\\.\\d+\\.\\d+)
          """)
  void theFilesAgreeWithTheCommand(String glob, String statement) throws IOException {
    String version = Invocation.of("--version").text().split(" ", -1)[1];
    List<String> stated = new ArrayList<>();
    for (Path file : files(glob)) {
      Pattern.compile(statement)
          .matcher(Files.readString(root.resolve(file)))
          .results()
          .forEach(match -> stated.add(file + " has " + match.group(1)));
    }
    assertThat(stated).isNotEmpty();
    assertThat(stated)
        .filteredOn(place -> !place.endsWith(" has " + version))
        .as("places that differ from %s", version)
        .isEmpty();
  }

  /** Looks no deeper than it must, so as to keep out of the modules' build folders. */
  private List<Path> files(String glob) throws IOException {
    try (Stream<Path> files = Files.walk(root, 2)) {
      return Stream.concat(files, Stream.of(root.resolve("python/ebitnet/__init__.py")))
          .filter(Files::isRegularFile)
          .map(root::relativize)
          .filter(root.getFileSystem().getPathMatcher("glob:" + glob)::matches)
          .toList();
    }
  }
}
