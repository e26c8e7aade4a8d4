package org.ebitnet.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles each Java block of the docs on its own. A block is a class or a list of statements. It
 * may name the supported types without importing them, and statements may use a {@code scenario}
 * and a {@code policy}.
 */
class DocsSnippetsTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```java\\R(.*?)^ *```");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
  private static final Pattern TYPE = Pattern.compile("(?m)^(public |final )*(class|record) ");
  private static final String JDK_IMPORTS =
      "import java.nio.file.*; import java.time.*; import java.util.*; import java.util.function.*;";

  @TempDir private Path folder;

  @Test
  void everyJavaBlockCompiles() throws IOException {
    String supported =
        Files.readAllLines(Reference.root().resolve("docs/supported-types.txt")).stream()
            .filter(line -> line.startsWith("org."))
            .map(type -> "import " + type + ";")
            .collect(joining());
    List<String> sources = new ArrayList<>();
    for (Path page : pages()) {
      for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
        String name = page.getFileName().toString().replaceAll("\\W", "_") + sources.size();
        String source = JDK_IMPORTS + supported + wrapped(name, block.group(1));
        sources.add(Files.writeString(folder.resolve(name + ".java"), source).toString());
      }
    }
    assertThat(sources).anyMatch(source -> source.contains("solver_md"));

    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
    arguments.addAll(sources);
    StringWriter messages = new StringWriter();
    PrintWriter out = new PrintWriter(messages);
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertThat(javac.run(out, out, arguments.toArray(String[]::new))).as("%s", messages).isZero();
  }

  private static String wrapped(String name, String block) {
    String imports = IMPORT.matcher(block).results().map(line -> line.group()).collect(joining());
    String code = IMPORT.matcher(block).replaceAll("");
    String member =
        TYPE.matcher(code).find()
            ? code
            : "Scenario scenario; Policy policy; void run() throws Exception {\n" + code + "}";
    return imports + "\nclass " + name + " {\n" + member + "\n}\n";
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> top = Files.list(Reference.root());
        Stream<Path> docs = Files.walk(Reference.root().resolve("docs"))) {
      return Stream.concat(top, docs).filter(file -> file.toString().endsWith(".md")).toList();
    }
  }
}
