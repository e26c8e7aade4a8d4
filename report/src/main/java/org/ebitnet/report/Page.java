package org.ebitnet.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * All that a report shows. It goes into the file as JSON alone, so a user's text never meets
 * markup.
 *
 * @param facts the headline values, each a name and a value
 * @param findings sentences that say what limits a run
 * @param warnings what makes the results doubtful, shown above the figures
 */
record Page(
    String title,
    String subtitle,
    List<List<String>> facts,
    List<String> findings,
    List<String> warnings,
    List<Figure> figures) {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
  private static final List<String> SCRIPTS =
      List.of(
          "style",
          "layout",
          "topology",
          "linkmap",
          "backlog",
          "throughput",
          "bars",
          "maps",
          "timeplots",
          "lines",
          "fidelity",
          "replay-scene",
          "replay-tables",
          "replay",
          "csv",
          "save",
          "page");
  private static final Pattern SLOT = Pattern.compile("@@(\\w+)@@");
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  /**
   * @param id names the figure in links and saved files
   * @param kind the script that draws it, or {@code table}
   * @param views the reader picks one of these; the first is shown at the start
   */
  record Figure(String id, String kind, String title, String caption, List<FigureView> views) {
    static Figure single(String id, String kind, String title, String caption, Object data) {
      return new Figure(id, kind, title, caption, List.of(new FigureView("", data)));
    }
  }

  record FigureView(String label, Object data) {}

  record TableData(List<String> columns, List<List<String>> rows) {}

  /** A warning, from the words of {@link org.ebitnet.study.Correction#since}. */
  static String outdated(String results) {
    return "this folder holds " + results + "; run it again before you rely on it";
  }

  String html() {
    Map<String, String> slots =
        Map.of(
            "style", resource("page.css"),
            "licence", licence(),
            "echarts", resource(ECHARTS + "dist/echarts.min.js"),
            // With no "<" in it, nothing in the data can close its element.
            "data", json().replace("<", "\\u003c"),
            "scripts",
                SCRIPTS.stream().map(name -> resource(name + ".js")).collect(Collectors.joining()));
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(slots.getOrDefault(slot.group(1), "")));
  }

  private String json() {
    try {
      return JSON.writeValueAsString(this);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String licence() {
    String texts =
        String.join(
            "\n",
            resource(ECHARTS + "NOTICE"),
            resource(ECHARTS + "LICENSE"),
            resource(ECHARTS + "licenses/LICENSE-d3"));
    return texts.replace("&", "&amp;").replace("<", "&lt;");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
