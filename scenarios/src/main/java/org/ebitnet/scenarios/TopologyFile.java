package org.ebitnet.scenarios;

import java.nio.file.Path;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.topology.Topology;

/** Reads topology files. No format is supported yet. */
public final class TopologyFile {
  private TopologyFile() {}

  public static Topology read(Path file) {
    return read(file, "");
  }

  @SuppressWarnings("DoNotCallSuggester")
  static Topology read(Path file, String lengthUnit) {
    throw new BadInputException(file + ": topology files cannot be read yet." + lengthUnit);
  }

  /** Whether the file holds a bare topology rather than a scenario. */
  public static boolean isTopology(Path file) {
    return hasTopologyExtension(file);
  }

  static boolean isTopology(Field root) {
    return root.isMapping() && root.get("nodes").present() && !root.get("network").present();
  }

  static boolean hasTopologyExtension(Path file) {
    return file.toString().matches("(?is).*\\.(gml|graphml|xml|csv|tsv|edges|edgelist)");
  }
}
