package org.ebitnet.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.ebitnet.extension.ModelJson;
import org.ebitnet.model.Matrices;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.scenarios.TopologyFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ebitnet inspect}. */
@Command(
    name = "inspect",
    description =
        "Shows the topology, routes, queues, transitions, ranks and matrix M of a scenario, or a bare topology file's nodes and links.")
final class InspectCommand implements Runnable {
  /**
   * Past this, the transitions alone give M: each column is -1 at two parents and +1 at the child.
   */
  private static final long MOST_MATRIX_CELLS = 1_000_000;

  @Mixin private Console console = new Console();
  @Mixin private ScenarioOptions scenarioOptions = new ScenarioOptions();
  @Mixin private PolicyOptions policyOptions = new PolicyOptions();

  @Override
  public void run() {
    if (TopologyFile.isTopology(scenarioOptions.file())) {
      var topology = TopologyFile.read(scenarioOptions.file());
      topology.notes().forEach(console::note);
      TopologyListing listing = TopologyListing.of(topology);
      if (scenarioOptions.json()) {
        console.out().println(listing.toJson());
      } else {
        listing.print(console.out());
      }
      return;
    }
    try (PolicyOptions policies = policyOptions) {
      NetworkModel model = NetworkModel.of(scenarioOptions.resolve(policies.catalog(), console));
      TopologyListing listing = TopologyListing.of(model.network());
      if (scenarioOptions.json()) {
        ObjectNode json =
            new ModelJson(model).describe(listing.toJson().put("cyclic", model.graph().cyclic()));
        console.out().println(withMatrix(json, model.graph()));
      } else {
        listing.print(console.out());
        new ModelText(console.out(), model).print();
      }
    }
  }

  private static ObjectNode withMatrix(ObjectNode json, SwapGraph graph) {
    if ((long) graph.queueCount() * graph.transitionCount() > MOST_MATRIX_CELLS) {
      return json;
    }
    ArrayNode rows = JsonNodeFactory.instance.arrayNode();
    for (int queue = 0; queue < graph.queueCount(); queue++) {
      ArrayNode row = rows.addArray();
      for (int transition = 0; transition < graph.transitionCount(); transition++) {
        row.add(Matrices.swapEffect(graph, queue, transition));
      }
    }
    return json.set("matrix", rows);
  }
}
