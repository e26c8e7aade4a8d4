package org.ebitnet.scenarios;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.text.TextDecoder;
import org.ebitnet.scenarios.text.YamlParser;
import org.ebitnet.scenarios.topology.Topology;
import org.ebitnet.scenarios.topology.TopologyFormat;

/**
 * Reads GML, GraphML, DOT, TGF, SNDlib, NetworkX and SeQUeNCe files, edge lists and matrices.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class TopologyFile {
  private static final Pattern SCENARIO_KEY =
      Pattern.compile("(?m)^[ \\t]*+(network|demands|policy|steps)[ \\t]*+:");

  private TopologyFile() {}

  /** The graph, with notes on how it was read and warnings of what may have been misread. */
  public static Topology read(Path file) {
    return read(file, "");
  }

  static Topology read(Path file, String lengthUnit) {
    List<String> notes = new ArrayList<>();
    String text = TextDecoder.read(file, notes::add);
    if (isYaml(file)) {
      throw new Origin(file.toString(), 0)
          .error("this is a scenario's name. Give a GML, GraphML, XML, JSON or edge-list file.");
    }
    return TopologyFormat.of(text, file.toString()).read(text, file.toString(), lengthUnit, notes);
  }

  /**
   * Whether the file holds a bare topology rather than a scenario.
   *
   * @throws org.ebitnet.model.BadInputException if that takes reading it, and it cannot be read
   */
  public static boolean isTopology(Path file) {
    if (isYaml(file) || hasTopologyExtension(file)) {
      return !isYaml(file);
    }
    String text = TextDecoder.read(file, note -> {});
    return switch (TopologyFormat.of(text, file.toString())) {
      case GML, XML, DOT, TGF, SNDLIB_TEXT, ADJACENCY_LIST -> true;
      case JSON -> TopologyFormat.isGraph(Field.root(YamlParser.document(text, file.toString())));
      case EDGE_LIST -> !SCENARIO_KEY.matcher(text).find();
    };
  }

  static boolean hasTopologyExtension(Path file) {
    return file.toString()
        .matches("(?is).*\\.(gml|graphml|xml|csv|tsv|edges|edgelist|dot|gv|tgf|adjlist|geojson)");
  }

  private static boolean isYaml(Path file) {
    return file.toString().matches("(?is).*\\.ya?ml");
  }
}
