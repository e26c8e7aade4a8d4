package org.ebitnet.scenarios;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.topology.Generator;
import org.ebitnet.scenarios.topology.Topology;

/**
 * What a scenario refers to. A document and all its variants share one, so a sweep reads each file
 * once and does not notice if it is edited midway.
 */
final class InputCache {
  private static final int MOST_GENERATED = 16;

  private record TopologyRequest(String name, String lengthUnit) {}

  private final Path folder;
  private final Map<TopologyRequest, Topology> topologies = new ConcurrentHashMap<>();
  private final Map<String, DemandLog> logs = new ConcurrentHashMap<>();
  private final Map<String, ProfileTable> profiles = new ConcurrentHashMap<>();
  private final Map<Generator, Topology> generated = new ConcurrentHashMap<>();

  InputCache(Path folder) {
    this.folder = folder;
  }

  Topology topology(Field file, String lengthUnit) {
    return topologies.computeIfAbsent(
        new TopologyRequest(file.text(), lengthUnit),
        unused -> load(file, path -> TopologyFile.read(path, lengthUnit)));
  }

  ProfileTable profile(Field file) {
    return profiles.computeIfAbsent(file.text(), unused -> load(file, ProfileTable::read));
  }

  DemandLog log(Field file) {
    return logs.computeIfAbsent(file.text(), unused -> load(file, DemandLog::read));
  }

  Topology generate(Generator generator) {
    if (generated.size() > MOST_GENERATED) {
      generated.clear();
    }
    return generated.computeIfAbsent(generator, Generator::generate);
  }

  private <T> T load(Field file, Function<Path, T> reader) {
    Path path = locate(file);
    try {
      return reader.apply(path);
    } catch (BadInputException e) {
      throw file.error(String.valueOf(e.getMessage()));
    }
  }

  private Path locate(Field file) {
    try {
      Path path = folder.resolve(file.text());
      if (!Files.exists(path)) {
        // The scenario may have been written on Windows.
        path = folder.resolve(file.text().replace('\\', '/'));
      }
      if (!Files.exists(path)) {
        throw file.error(
            "there is no file "
                + Hints.shorten(path.toAbsolutePath().toString())
                + ". A relative path starts from the scenario's folder.");
      }
      return path;
    } catch (InvalidPathException e) {
      throw file.error(Hints.quote(file.text()) + " is not a valid path here: " + e.getReason());
    }
  }
}
