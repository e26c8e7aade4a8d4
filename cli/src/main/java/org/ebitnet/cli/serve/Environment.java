package org.ebitnet.cli.serve;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.RunWarnings;
import org.ebitnet.emulator.SteppedRun;
import org.ebitnet.emulator.SteppedRun.Service;
import org.ebitnet.extension.ModelJson;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.study.RunSummaryJson;
import org.ebitnet.study.capacity.StabilityCheck;

/** One stepped run and its agents, with states and actions as bytes. */
final class Environment {
  private static final int PROTOCOL = 1;

  private final OpenRequest request;
  private final Policy policy;
  private final SteppedRun run;
  private final SwapGraph graph;
  private final List<AgentOrders> agents;
  private final int actionLength;
  private final Observations observations;
  private final OrderLimits limits;

  private final ByteBuffer state;
  private Scenario scenario;

  Environment(OpenRequest request) {
    this.request = request;
    scenario = request.document().resolve();
    policy = new WidenedPolicy(request.policy(), request, scenario.network());
    run = new SteppedRun(scenario, policy);
    if (run.done()) {
      throw new BadInputException("the controller is down in every step, so it decides nothing");
    }
    graph = run.model().graph();
    graph.requireStoredTransitions("an environment", "a policy in Java");
    agents =
        Arrays.stream(agentNodes())
            .mapToObj(node -> new AgentOrders(graph, node, request))
            .toList();
    actionLength = agents.stream().mapToInt(AgentOrders::length).sum();
    observations = new Observations(run.model(), request);
    limits = new OrderLimits(run.model(), request.sight() == Sight.OWN_QUEUES);

    long bytes =
        2L * Integer.BYTES
            + (request.keyAndRequests() ? 5L : 3L) * Double.BYTES * graph.pairCount()
            + (long) Float.BYTES * agents.size() * observations.length()
            + (long) Integer.BYTES * actionLength;
    if (bytes > Integer.MAX_VALUE / 2) {
      throw new BadInputException(
          "one step's observations would take over a gigabyte; control fewer switches");
    }
    state = ByteBuffer.allocate((int) bytes).order(LITTLE_ENDIAN);
  }

  int actionLength() {
    return actionLength;
  }

  ObjectNode describe() {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("protocol", PROTOCOL)
            .put("policy", policy.name())
            .put("sight", OpenRequest.word(request.sight()))
            .put("seed", scenario.seed())
            .put("steps", scenario.steps())
            .put("warmup", scenario.warmup());
    json.set("network", new ModelJson(run.model()).describeWithHardware());
    observations.describe(json.putObject("observation"));
    ArrayNode list = json.putArray("agents");
    for (AgentOrders agent : agents) {
      ObjectNode entry =
          list.addObject()
              .put("node", agent.decider == View.CONTROLLER ? null : name(agent.decider));
      Arrays.stream(agent.transitions).forEach(entry.putArray("transitions")::add);
      Arrays.stream(agent.pairs).forEach(entry.putArray("pairs")::add);
      Arrays.stream(agent.choices.queues).forEach(entry.putArray("qubitQueues")::add);
    }
    request.document().notes().forEach(json.putArray("notes")::add);
    Stream.concat(request.document().warnings().stream(), RunWarnings.of(scenario, policy).stream())
        .forEach(json.putArray("warnings")::add);
    return json;
  }

  byte[] reset(long seed) {
    scenario = scenario.withSeed(seed);
    run.reset(seed);
    return state(Collections.nCopies(graph.pairCount(), new Service(0, 0, 0)));
  }

  byte[] step(ByteBuffer body) {
    IntBuffer counts = body.asIntBuffer();
    Map<Integer, Decision> decisions = new HashMap<>();
    for (AgentOrders agent : agents) {
      int[] action = new int[agent.length()];
      counts.get(action);
      decisions.put(agent.decider, decision(agent, action));
    }
    return state(run.act(decisions));
  }

  byte[] policyAction() {
    ByteBuffer out = ByteBuffer.allocate(Integer.BYTES * actionLength).order(LITTLE_ENDIAN);
    IntBuffer counts = out.asIntBuffer();
    for (AgentOrders agent : agents) {
      counts.put(agent.action(run.policyDecision(agent.decider), run.observe(agent.decider)));
    }
    return out.array();
  }

  /**
   * The stock of each queue and the demands of each pair, as the first of their ends knows them.
   */
  byte[] wholeNetwork() {
    if (policy.sight().central()) {
      throw new BadInputException("only switches know their queues exactly");
    }
    ByteBuffer out =
        ByteBuffer.allocate(Float.BYTES * (graph.queueCount() + graph.pairCount()))
            .order(LITTLE_ENDIAN);
    for (int queue = 0; queue < graph.queueCount(); queue++) {
      out.putFloat((float) run.observe(graph.queue(queue).first()).ebits(queue));
    }
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      out.putFloat((float) run.observe(graph.queue(graph.queueOfPair(pair)).first()).demands(pair));
    }
    return out.array();
  }

  ObjectNode result() {
    RunResult result = run.result().withMoreWarnings(request.document().warnings());
    return RunSummaryJson.of(result, StabilityCheck.of(scenario, result));
  }

  /**
   * Counts cannot hold a memory, a note, a choice of qubits or a plan for other switches. So in a
   * replay the policy decides beside the agent, which keeps its memory and note going, and an
   * action that equals the policy's is carried out as the policy's whole decision.
   */
  private Decision decision(AgentOrders agent, int[] action) {
    Decision.Builder orders = agent.decision(action, run.observe(agent.decider));
    if (!request.replay()) {
      return orders.build();
    }
    Decision ofPolicy = run.policyDecision(agent.decider);
    if (Arrays.equals(action, agent.action(ofPolicy, run.observe(agent.decider)))) {
      return ofPolicy;
    }
    return orders
        .remember(ofPolicy.memory())
        .note(ofPolicy.note().stream().mapToLong(Long::longValue).toArray())
        .build();
  }

  private byte[] state(List<Service> services) {
    state.clear().putInt(run.step()).putInt(run.done() ? 1 : 0);
    services.forEach(pair -> state.putDouble((double) pair.backlog()));
    services.forEach(pair -> state.putDouble((double) pair.delivered()));
    services.forEach(pair -> state.putDouble(pair.fidelitySum()));
    if (request.keyAndRequests()) {
      IntStream.range(0, graph.pairCount()).forEach(pair -> state.putDouble(run.secretBits(pair)));
      IntStream.range(0, graph.pairCount())
          .forEach(pair -> state.putDouble((double) run.completedRequests(pair)));
    }
    var observed = state.asFloatBuffer();
    state.position(state.capacity() - Integer.BYTES * actionLength);
    for (AgentOrders agent : agents) {
      float[] observation = observations.of(run.observe(agent.decider));
      observed.put(observation);
      limits.write(agent, observation, state);
      agent.choices.writeLimits(run.observe(agent.decider), state);
    }
    return state.array();
  }

  private int[] agentNodes() {
    List<String> names = request.switches();
    if (names == null) {
      return run.deciders();
    }
    List<String> known = Arrays.stream(run.deciders()).mapToObj(this::name).toList();
    for (String name : names) {
      if (name == null || !known.contains(name)) {
        throw new BadInputException(
            "no route passes a node '%s'; the switches are %s"
                .formatted(name, String.join(", ", known)));
      }
    }
    if (names.isEmpty()) {
      throw new BadInputException("name at least one switch to control");
    }
    return Arrays.stream(run.deciders()).filter(node -> names.contains(name(node))).toArray();
  }

  private String name(int node) {
    return scenario.network().name(node);
  }
}
