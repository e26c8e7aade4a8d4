package org.ebitnet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Runs the Python package's tests against the built engine, and reports each as its own. */
@DisabledOnOs(OS.WINDOWS)
class PythonPackageIT {
  /** Prints how many of the optional modules it has, or fails if it cannot run the tests at all. */
  private static final String PROBE =
      """
      import sys
      from importlib.util import find_spec
      assert sys.version_info >= (3, 10) and find_spec("pytest")
      print(sum(bool(find_spec(name)) for name in "numpy pandas networkx matplotlib build".split()))
      """;

  private final Path archive = Path.of(System.getProperty("ebitnet.archive"));
  private final Path target = archive.getParent();

  @TestFactory
  List<DynamicTest> pytest() throws Exception {
    Optional<String> python = bestPython();
    if (python.isEmpty()) {
      return List.of(dynamicTest("all", () -> skip("no Python 3.10 or later has pytest")));
    }
    Path report = target.resolve("pytest.xml");
    Files.deleteIfExists(report);
    ProcessBuilder builder =
        new ProcessBuilder(python.get(), "-m", "pytest", "-q", "--junitxml=" + report)
            .directory(target.getParent().getParent().toFile())
            .redirectErrorStream(true);
    String folder = archive.getFileName().toString().replace(".tar.gz", "");
    builder.environment().put("EBITNET_HOME", target.resolve("dist").resolve(folder).toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    // Pytest exits with 1 if a test failed, which that test then reports.
    assertThat(process.waitFor()).as(output).isIn(0, 1);

    NodeList cases =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(report.toFile())
            .getElementsByTagName("testcase");
    List<DynamicTest> tests = new ArrayList<>();
    for (int index = 0; index < cases.getLength(); index++) {
      Element each = (Element) cases.item(index);
      tests.add(dynamicTest(each.getAttribute("name"), () -> check(each)));
    }
    assertThat(tests).as(output).isNotEmpty();
    return tests;
  }

  private static void check(Element test) {
    for (String kind : List.of("failure", "error")) {
      if (test.getElementsByTagName(kind).item(0) instanceof Element problem) {
        throw new AssertionError(test.getAttribute("name") + "\n" + problem.getTextContent());
      }
    }
    if (test.getElementsByTagName("skipped").item(0) instanceof Element skipped) {
      String reason = skipped.getTextContent();
      // Debian has neither library, so CI cannot install them.
      if (reason.contains("'gymnasium") || reason.contains("'pettingzoo")) {
        abort(reason);
      }
      skip(reason);
    }
  }

  private static void skip(String reason) {
    assertThat(System.getenv("CI")).as("CI may not skip a test: %s", reason).isNull();
    abort(reason);
  }

  /** The first python3 on the PATH may not be the one that sees the system's packages. */
  private static Optional<String> bestPython() throws IOException, InterruptedException {
    String named = System.getenv("EBITNET_PYTHON");
    List<String> candidates =
        named != null
            ? List.of(named)
            : Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, "python3"))
                .filter(File::canExecute)
                .map(File::getAbsolutePath)
                .toList();
    Optional<String> best = Optional.empty();
    int mostModules = -1;
    for (String python : candidates) {
      Process probe =
          new ProcessBuilder(python, "-c", PROBE)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String modules = new String(probe.getInputStream().readAllBytes(), UTF_8).strip();
      if (probe.waitFor() == 0 && Integer.parseInt(modules) > mostModules) {
        best = Optional.of(python);
        mostModules = Integer.parseInt(modules);
      }
    }
    return best;
  }
}
