package org.ebitnet.scenarios.topology;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apiguardian.api.API;
import org.ebitnet.model.Node.Position;
import org.ebitnet.scenarios.routing.HopGraph;
import org.ebitnet.scenarios.routing.Pair;
import org.ebitnet.scenarios.text.Tree;
import org.jspecify.annotations.Nullable;

/**
 * A graph with no hardware yet. Names are distinct, and each link joins two different nodes that no
 * other link joins.
 *
 * @param notes what was done to make it so, for the user
 * @param warnings what may have been misread or left out, and what to change
 * @param refusals why a scenario cannot use an attribute of the links, by the attribute's name
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Topology(
    List<Site> nodes,
    List<Fibre> links,
    List<String> notes,
    List<String> warnings,
    Map<String, String> refusals) {
  public Topology {
    nodes = List.copyOf(nodes);
    links = List.copyOf(links);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
    refusals = Map.copyOf(refusals);
  }

  /** A graph whose links' attributes can all be used. */
  public Topology(List<Site> nodes, List<Fibre> links, List<String> notes, List<String> warnings) {
    this(nodes, links, notes, warnings, Map.of());
  }

  /** A graph that raises no warning. */
  public Topology(List<Site> nodes, List<Fibre> links, List<String> notes) {
    this(nodes, links, notes, List.of());
  }

  /** A new graph to search, for the calling thread alone. */
  public HopGraph hopGraph() {
    return new HopGraph(
        nodes.size(), links.stream().map(it -> Pair.of(it.first(), it.second())).toList());
  }

  public record Site(String name, @Nullable Position position) {}

  /**
   * A link, whose ends index {@link Topology#nodes()}.
   *
   * @param attributes the rate, attenuation and fidelity that the file states, spelled as in a
   *     scenario
   */
  public record Fibre(
      int first, int second, OptionalDouble lengthMetres, Map<String, Tree.Scalar> attributes) {
    public Fibre {
      attributes = Map.copyOf(attributes);
    }

    /** A link of which the file says no more. */
    public Fibre(int first, int second, OptionalDouble lengthMetres) {
      this(first, second, lengthMetres, Map.of());
    }
  }
}
