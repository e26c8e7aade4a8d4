package org.ebitnet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the built archive as a user would. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  @TempDir private Path folder;

  @Test
  void unpackedInAPathWithSpacesItRunsABundledExampleOnOneJvmAndOnTwo()
      throws IOException, InterruptedException {
    Path home = Files.createDirectory(folder.resolve("my tools"));
    run(
            "tar",
            "xf",
            System.getProperty("ebitnet.archive"),
            "--strip-components=1",
            "-C",
            home.toString())
        .text();
    String launcher =
        Files.createSymbolicLink(folder.resolve("ebitnet"), home.resolve("bin/ebitnet")).toString();
    String example = home.resolve("scenarios/examples/grid.yaml").toString();
    Invocation alone = run(launcher, "run", example, "--steps=100", "--json");
    assertThat(alone.err()).doesNotContainIgnoringCase("warn").doesNotContain("SLF4J");
    assertThat(run(launcher, "run", example, "--steps=100", "--json", "--jvms=2").digest())
        .isEqualTo(alone.digest());
    assertThat(run("env", "_JAVA_OPTIONS=-XX:+UseSerialGC", launcher, "--version").text())
        .contains("ebitnet");
    assertThat(home.resolve("completion/ebitnet.bash")).content().contains("--jvms");
    assertThat(home.resolve("LICENSE")).isNotEmptyFile();
    assertThatEveryOtherJarHasItsLicence(home);
  }

  private static void assertThatEveryOtherJarHasItsLicence(Path home) throws IOException {
    String notices = Files.readString(home.resolve("licenses/THIRD-PARTY.txt"));
    List<Path> jars;
    try (Stream<Path> files = Files.list(home.resolve("lib"))) {
      jars = files.filter(it -> it.getFileName().toString().matches("(?!ebitnet).*jar")).toList();
    }
    assertThat(notices.lines().filter(line -> line.endsWith(".jar")))
        .containsExactlyInAnyOrderElementsOf(
            jars.stream().map(jar -> jar.getFileName().toString()).toList());
    assertThat(notices)
        .contains("Optimatika", "Permission is hereby granted", "Redistributions in binary form")
        .contains("Version 2.0, January 2004", "Eclipse Public License - v 2.0");
    for (Path jar : jars) {
      String artifact = jar.getFileName().toString().replaceFirst("-[\\d.]+jar$", "");
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        zip.stream()
            .map(ZipEntry::getName)
            .filter(name -> name.matches("(?i).*(licen[cs]e|notice|copying)[^/]*(?<!\\.class)"))
            .forEach(
                name ->
                    assertThat(home.resolve("licenses").resolve(artifact).resolve(name))
                        .isNotEmptyFile());
      }
    }
  }

  private Invocation run(String... command) throws IOException, InterruptedException {
    Path errors = folder.resolve("errors");
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectError(errors.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Invocation(process.waitFor(), out, Files.readString(errors));
  }
}
