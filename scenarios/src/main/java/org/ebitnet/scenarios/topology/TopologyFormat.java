package org.ebitnet.scenarios.topology;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.text.Table;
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
  /** Any table, which may also prove to be a matrix. */
  EDGE_LIST,
  DOT,
  TGF,
  SNDLIB_TEXT,
  ADJACENCY_LIST;

  private static final int SAMPLED_CHARACTERS = 100_000;
  private static final Pattern GML_START = Pattern.compile("(?im)(^|\")[ \\t]*+graph\\s*+\\[");
  private static final Pattern JSON_START = Pattern.compile("\\A(\\{|//|/\\*|\\[\\s*+[\\[{])");

  /** Comments, then "graph NAME {". In an edge list a quote or a brace would come next. */
  private static final Pattern DOT_START =
      Pattern.compile(
          "(?is)(?:(?:(?://|#)[^\\n]*+|/\\*.*?\\*/)\\s*+){0,200}+(?:strict\\s++)?(?:di)?graph\\b\\s*+"
              + "(?:\"[^\"]*+\"|[^\\s{\\[,;]*+)\\s*+\\{(?!['}])");

  private static final Pattern SNDLIB_START = Pattern.compile("(?m)^(\\?SNDlib|NODES *+\\( *+$)");

  /**
   * NetworkX's write_adjlist starts with a comment that holds the command, and one with the time.
   */
  private static final Pattern ADJACENCY_LIST_START = Pattern.compile("#[^\\n]*+\\n# GMT ");

  public static TopologyFormat of(String text, String source) {
    String start = text.substring(0, Math.min(text.length(), SAMPLED_CHARACTERS)).stripLeading();
    String name = source.toLowerCase(Locale.ROOT);
    if (DOT_START.matcher(start).lookingAt()) {
      return DOT;
    }
    if (SNDLIB_START.matcher(start).find()) {
      return SNDLIB_TEXT;
    }
    if (name.endsWith(".csv") || name.endsWith(".tsv")) {
      return EDGE_LIST;
    }
    if (start.startsWith("<")) {
      return XML;
    }
    if (JSON_START.matcher(start).find() || name.endsWith(".json")) {
      return JSON;
    }
    if (GML_START.matcher(start).find() || name.endsWith(".gml")) {
      return GML;
    }
    if (name.endsWith(".dot") || name.endsWith(".gv")) {
      return DOT;
    }
    if (name.endsWith(".adjlist") || ADJACENCY_LIST_START.matcher(start).lookingAt()) {
      return ADJACENCY_LIST;
    }
    return name.endsWith(".tgf") || TgfReader.recognises(text) ? TGF : EDGE_LIST;
  }

  /** Whether a JSON document is a bare graph, whether or not in a form that can be read. */
  public static boolean isGraph(Field root) {
    if (root.isMapping() && (root.get("network").present() || root.get("demands").present())) {
      return false;
    }
    return ForeignFormats.refusal(root).isPresent()
        || NeighbourMapReader.recognises(root)
        || (root.isMapping()
            && root.get("nodes").present()
            && Stream.of("links", "edges", "adjacency", "qconnections", "qchannels")
                .anyMatch(root.keys()::contains));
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
      case EDGE_LIST -> readTable(text, source, builder);
      case DOT -> DotReader.read(text, source, builder);
      case TGF -> TgfReader.read(text, source, builder);
      case SNDLIB_TEXT -> SndLibTextReader.read(text, source, builder);
      case ADJACENCY_LIST ->
          EdgeListReader.readNeighbours(TableRows.read(text, source, builder), builder);
    }
    return builder.build();
  }

  private static void readTable(String text, String source, TopologyBuilder builder) {
    Optional<String> refusal = ForeignFormats.refusal(text, source);
    if (refusal.isPresent()) {
      throw new Origin(source, 0).error(refusal.get());
    }
    List<Table.Row> rows = TableRows.read(text, source, builder);
    if (!rows.isEmpty() && !MatrixReader.read(rows, builder)) {
      EdgeListReader.read(rows, builder);
    }
  }

  private static void readJson(Field root, TopologyBuilder builder) {
    if (root.isMapping() && SequenceReader.recognises(root)) {
      SequenceReader.read(root, builder);
    } else if (root.isMapping() && root.get("nodes").present()) {
      NodeLinkReader.read(root, builder);
    } else if (NeighbourMapReader.recognises(root)) {
      NeighbourMapReader.read(root, builder);
    } else {
      throw root.error(
          ForeignFormats.refusal(root)
              .orElse(
                  "this JSON is not a topology. One has nodes, and links, edges or adjacency as"
                      + " NetworkX writes them, or qconnections as SeQUeNCe does, or a key for"
                      + " each node that holds its neighbours."));
    }
  }
}
