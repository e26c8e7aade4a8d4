package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;

/**
 * A checked {@code generate} section. Equal generators give equal topologies.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public sealed interface Generator {
  Topology generate();

  record Chain(int nodes) implements Generator {
    @Override
    public Topology generate() {
      return GeneratedGraphs.chain(nodes);
    }
  }

  record Ring(int nodes) implements Generator {
    @Override
    public Topology generate() {
      return GeneratedGraphs.ring(nodes);
    }
  }

  record Star(int leaves) implements Generator {
    @Override
    public Topology generate() {
      return GeneratedGraphs.star(leaves);
    }
  }

  record Dumbbell(int leaves, int bridge) implements Generator {
    @Override
    public Topology generate() {
      return GeneratedGraphs.dumbbell(leaves, bridge);
    }
  }

  record Grid(int rows, int columns, double removalProbability, long seed) implements Generator {
    @Override
    public Topology generate() {
      return GeneratedGraphs.grid(this);
    }
  }

  record ErdosRenyi(int nodes, double probability, long seed) implements Generator {
    @Override
    public Topology generate() {
      return GeneratedGraphs.erdosRenyi(this);
    }
  }

  record WattsStrogatz(int nodes, int neighbours, double probability, long seed)
      implements Generator {
    @Override
    public Topology generate() {
      return GeneratedGraphs.wattsStrogatz(this);
    }
  }

  static Generator read(Field section) {
    String kind = kind(section);
    long seed = section.get("seed").seedOr(1);
    Field probability = section.get("probability");
    return switch (kind) {
      case "chain" -> new Chain(size(section, "nodes", 2));
      case "ring" -> new Ring(size(section, "nodes", 3));
      case "star" -> new Star((int) section.get("leaves").whole(2, Limits.NODES - 1));
      case "dumbbell" -> {
        int leaves = section.get("leaves").wholeOr(2, 1, Limits.NODES);
        int bridge = section.get("bridge").wholeOr(1, 1, Limits.NODES);
        checkSize(section, 2L * leaves + bridge + 1, 0);
        yield new Dumbbell(leaves, bridge);
      }
      case "grid", "holed-grid" -> {
        int rows = size(section, "rows", 2);
        int columns = size(section, "columns", 2);
        checkSize(section, (long) rows * columns, 0);
        yield new Grid(rows, columns, kind.equals("grid") ? 0 : probability.probability(), seed);
      }
      case "erdos-renyi" -> {
        int nodes = size(section, "nodes", 2);
        checkSize(section, nodes, probability.probability() * nodes * (nodes - 1) / 2);
        yield new ErdosRenyi(nodes, probability.probability(), seed);
      }
      default -> {
        int nodes = size(section, "nodes", 3);
        int neighbours = (int) section.get("neighbours").whole(2, nodes - 1);
        if (neighbours % 2 != 0) {
          throw section.get("neighbours").error("half lie on each side. Give an even number.");
        }
        checkSize(section, nodes, (double) nodes * neighbours / 2);
        yield new WattsStrogatz(nodes, neighbours, probability.probability(), seed);
      }
    };
  }

  private static String kind(Field section) {
    Map<String, List<String>> keysByKind =
        new TreeMap<>(
            Map.of(
                "chain", List.of("nodes"),
                "ring", List.of("nodes"),
                "star", List.of("leaves"),
                "dumbbell", List.of("leaves", "bridge"),
                "grid", List.of("rows", "columns"),
                "holed-grid", List.of("rows", "columns", "probability", "seed"),
                "erdos-renyi", List.of("nodes", "probability", "seed"),
                "watts-strogatz", List.of("nodes", "neighbours", "probability", "seed")));
    String kind = section.get("kind").choice(keysByKind.keySet(), "kind");
    List<String> keys = keysByKind.getOrDefault(kind, List.of());
    List<String> others = new ArrayList<>(section.keys());
    others.removeAll(keys);
    for (String key : others) {
      if (!key.equals("kind") && section.get(key).present()) {
        throw section.get(key).error(kind + " takes only " + Hints.list(keys, keys.size()) + ".");
      }
    }
    return kind;
  }

  private static int size(Field section, String key, int least) {
    return (int) section.get(key).whole(least, Limits.NODES);
  }

  private static void checkSize(Field section, long nodes, double links) {
    if (nodes > Limits.NODES) {
      throw section.error("this makes " + Limits.exceeded(Limits.NODES, "nodes"));
    }
    if (links > Limits.LINKS) {
      throw section.error("this makes " + Limits.exceeded(Limits.LINKS, "links"));
    }
  }
}
