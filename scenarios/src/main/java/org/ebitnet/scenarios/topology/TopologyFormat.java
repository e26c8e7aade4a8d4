package org.ebitnet.scenarios.topology;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.text.YamlParser;

/**
 * The kinds of topology file. A file's text tells its kind better than its name does.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public enum TopologyFormat {
  GML,
  XML,
  JSON,
  EDGE_LIST;

  private static final int SAMPLED_CHARACTERS = 100_000;
  private static final Pattern GML_START = Pattern.compile("(?im)(^|\")[ \\t]*+graph\\s*+\\[");
  private static final Pattern JSON_START = Pattern.compile("\\A(\\{|//|/\\*|\\[\\s*+[\\[{])");

  /** DOT, Pajek, Matrix Market and SNDlib's own text would else pass for odd edge lists. */
  private static final Pattern UNSUPPORTED_START =
      Pattern.compile(
          "(?im)^(strict )?(di)?graph\\b[^\\n]{0,200}\\{[ \\t]*+($|[^'}])|^\\*vertices|^%%MatrixMarket|^\\?SNDlib");

  public static TopologyFormat of(String text, String source) {
    String start = text.substring(0, Math.min(text.length(), SAMPLED_CHARACTERS)).stripLeading();
    String name = source.toLowerCase(Locale.ROOT);
    if (name.endsWith(".csv") || name.endsWith(".tsv")) {
      return EDGE_LIST;
    }
    if (start.startsWith("<")) {
      return XML;
    }
    if (JSON_START.matcher(start).find() || name.endsWith(".json")) {
      return JSON;
    }
    return GML_START.matcher(start).find() || name.endsWith(".gml") ? GML : EDGE_LIST;
  }

  /** Whether a JSON document is a bare graph. */
  public static boolean isGraph(Field root) {
    return root.isMapping()
        && root.get("nodes").present()
        && !root.get("network").present()
        && !root.get("demands").present()
        && Stream.of("links", "edges", "qconnections", "qchannels").anyMatch(root.keys()::contains);
  }

  /**
   * Reads text of this kind.
   *
   * @param lengthUnit the unit of lengths that state none, or empty for km with a note
   * @param notes what has been noted about the file so far
   */
  public Topology read(String text, String source, String lengthUnit, List<String> notes) {
    TopologyBuilder builder = new TopologyBuilder(source, lengthUnit);
    notes.forEach(builder::note);
    switch (this) {
      case GML -> new GmlReader(text, source, builder).read();
      case XML -> XmlReader.read(text, source, builder);
      case JSON -> readJson(Field.root(YamlParser.document(text, source)), builder);
      case EDGE_LIST -> {
        if (UNSUPPORTED_START.matcher(text).region(0, Math.min(text.length(), 2000)).find()) {
          throw new Origin(source, 0)
              .error("this graph format cannot be read. Export it as GraphML or an edge list.");
        }
        EdgeListReader.read(text, source, builder);
      }
    }
    return builder.build();
  }

  private static void readJson(Field root, TopologyBuilder builder) {
    if (root.isMapping() && SequenceReader.recognises(root)) {
      SequenceReader.read(root, builder);
    } else if (root.isMapping() && root.get("nodes").present()) {
      NodeLinkReader.read(root, builder);
    } else {
      throw root.error(
          "this JSON is not a topology. One has nodes, and links or edges as NetworkX writes them,"
              + " or qconnections as SeQUeNCe does.");
    }
  }
}
