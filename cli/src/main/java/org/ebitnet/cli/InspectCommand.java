package org.ebitnet.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.emulator.RunWarnings;
import org.ebitnet.extension.ModelJson;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.HardwareCheck;
import org.ebitnet.model.Matrices;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCalls;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.scenarios.TopologyFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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

  /** With more queues, only the routes and their links are listed by default. */
  private static final int MOST_QUEUES_UNASKED = 15;

  @Mixin private Console console = new Console();
  @Mixin private ScenarioOptions scenarioOptions = new ScenarioOptions();
  @Mixin private UserPolicies userPolicies = new UserPolicies();

  @Option(
      names = "--all",
      description = "Lists every link, queue and transition, however many they are.")
  private boolean all;

  @Override
  public void run() {
    if (TopologyFile.isTopology(scenarioOptions.file())) {
      var topology = TopologyFile.read(scenarioOptions.file());
      topology.notes().forEach(console::note);
      TopologyListing listing = TopologyListing.of(topology);
      if (scenarioOptions.json()) {
        // Scripts expect the field "topology" alone, so "warnings" is there only if it has any.
        ObjectNode json = listing.toJson();
        console
            .out()
            .println(
                topology.warnings().isEmpty()
                    ? json
                    : WarningLines.addTo(json, topology.warnings()));
      } else {
        listing.print(console.out());
      }
      WarningLines.print(console, topology.warnings());
      return;
    }
    try (UserPolicies policies = userPolicies) {
      ScenarioDocument document = scenarioOptions.document(policies.catalog());
      Scenario scenario = document.resolve();
      document.notes().forEach(console::note);
      NetworkModel model = NetworkModel.of(scenario);
      Policy policy = policies.catalog().of(scenario);
      if (!scenario.policyOptions().isEmpty()) {
        // Preparing refuses an unknown option or a bad value.
        PolicyCalls.prepare(policy, model);
      }
      List<String> warnings = new ArrayList<>(document.warnings());
      warnings.addAll(RunWarnings.of(scenario, policy));
      show(model, new RouteListing(model, purifies(policy, model, warnings)), warnings);
    }
  }

  private void show(NetworkModel model, RouteListing routes, List<String> warnings) {
    TopologyListing listing = TopologyListing.of(model.network());
    if (scenarioOptions.json()) {
      ObjectNode json =
          new ModelJson(model).describe(listing.toJson().put("cyclic", model.graph().cyclic()));
      routes.addTo(json);
      console.out().println(WarningLines.addTo(withMatrix(json, model.graph()), warnings));
    } else {
      print(model, routes, listing);
    }
    WarningLines.print(console, warnings);
  }

  private void print(NetworkModel model, RouteListing routes, TopologyListing listing) {
    SwapGraph graph = model.graph();
    boolean whole =
        all || Math.max(graph.queueCount(), listing.links().size()) <= MOST_QUEUES_UNASKED;
    listing.printSize(console.out());
    routes.print(console.out());
    console.out().println();
    listing.printLinks(
        console.out(), link -> whole || graph.queueBetween(link.first(), link.second()) >= 0);
    ModelText text = new ModelText(console.out(), model);
    text.printSize();
    if (whole) {
      text.print();
    } else {
      console.out().println("--all lists them, and any links that no route uses.");
    }
  }

  /**
   * Whether the policy purifies of its own accord. A run refuses a fidelity that is out of reach;
   * here that is a warning, so that the cause can be seen.
   */
  private static boolean purifies(Policy policy, NetworkModel model, List<String> warnings) {
    boolean asksForFidelity =
        IntStream.range(0, model.graph().pairCount())
            .anyMatch(pair -> model.minFidelity(pair) > Werner.LOWEST_FIDELITY);
    try {
      if ((asksForFidelity ? policy.preparedFor(model) : policy).purifies()) {
        return true;
      }
      HardwareCheck.requireReachableFidelities(model);
    } catch (BadInputException refusal) {
      warnings.add(String.valueOf(refusal.getMessage()));
    }
    return false;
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
