package org.ebitnet.extension;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.ebitnet.model.Network;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.jspecify.annotations.Nullable;

/**
 * The switches of one run that programs decide for, or their stored answers. Closing it ends the
 * programs.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class AttachedSwitches implements AutoCloseable {
  /** How a file of answers begins, which tells it from a user's file. */
  public static final String START_OF_FILE = "{\"answersFormat\":1,";

  private final Scenario scenario;
  private final NetworkModel model;
  private final boolean paced;
  private final boolean logged;
  private final @Nullable AnswerFile stored;

  /** Both by node. */
  private final SortedMap<Integer, AttachedSwitch> switches = new TreeMap<>();

  private final SortedMap<Integer, AnswerLog> logs = new TreeMap<>();

  private final List<PolicyProcess> processes = new CopyOnWriteArrayList<>();
  private final Thread atExit = new Thread(this::endPrograms);

  private AttachedSwitches(
      Scenario given,
      Collection<String> names,
      boolean paced,
      boolean logged,
      @Nullable AnswerFile stored) {
    this.paced = paced;
    this.logged = logged;
    this.stored = stored;
    scenario = paced ? withoutTimeToDecide(given, names) : given;
    model = NetworkModel.of(scenario);
    Runtime.getRuntime().addShutdownHook(atExit);
  }

  /**
   * Starts a program for each of some switches.
   *
   * @param commands by the switch's name
   * @param pace null if the run waits for every answer
   * @param logged whether the answers will be stored
   */
  public static AttachedSwitches start(
      Scenario scenario,
      Map<String, String> commands,
      Duration timeout,
      @Nullable Pace pace,
      boolean logged) {
    AttachedSwitches all =
        new AttachedSwitches(scenario, commands.keySet(), pace != null, logged, null);
    return all.after(
        () -> {
          commands.keySet().forEach(name -> Attachment.find(all.model, name));
          commands.forEach(
              (name, command) -> all.start(name, CommandWords.of(command), timeout, pace));
        });
  }

  /** Repeats the answers of a file. */
  public static AttachedSwitches repeat(Scenario scenario, Path file, boolean logged) {
    AnswerFile stored = new AnswerFile(file);
    AttachedSwitches all =
        new AttachedSwitches(scenario, stored.nodes(), stored.paced(), logged, stored);
    return all.after(
        () ->
            stored
                .attachments(all.scenario, all.model)
                .forEach(attachment -> all.add(attachment, stored.of(attachment))));
  }

  /**
   * The scenario to run. Under a pace, a program's own lateness takes the place of its switch's
   * time to decide.
   */
  public Scenario scenario() {
    return scenario;
  }

  /** By node. */
  public Map<Integer, ? extends Policy> policies() {
    return Collections.unmodifiableMap(switches);
  }

  /**
   * Policies that do the same work on this side as the programs' do, for Java to compile before the
   * clock starts.
   */
  public Map<Integer, ? extends Policy> forWarmingUp() {
    Map<Integer, Policy> policies = new TreeMap<>();
    switches.forEach(
        (node, real) -> {
          Attachment attachment = real.attachment;
          Decision.Builder everything = Decision.builder();
          Arrays.stream(model.graph().transitionsAt(node))
              .forEach(swap -> everything.swap(swap, Decision.UNLIMITED));
          String line = DecisionJson.write(attachment.briefing().names, everything.build());
          Answer.Source source =
              view -> {
                var unused = attachment.briefing().view(view, attachment.sources());
                return Answer.read(attachment.briefing(), view.step(), view.step(), line);
              };
          policies.put(
              node,
              new AttachedSwitch(
                  attachment, source, answer -> AnswerFile.line(attachment.name(), answer)));
        });
    return policies;
  }

  /**
   * Ends the programs once the run has this digest, and refuses stored answers that gave another.
   */
  public void finish(String digest) {
    switches.values().forEach(each -> each.finish(scenario.steps()));
    endPrograms();
    if (stored != null) {
      stored.requireDigest(digest);
    }
  }

  /** The field {@code attached} of a result. */
  public ArrayNode json() {
    return JsonNodeFactory.instance
        .arrayNode()
        .addAll(switches.values().stream().map(AttachedSwitch::json).toList());
  }

  public List<String> warnings() {
    return switches.values().stream().flatMap(each -> each.warning().stream()).toList();
  }

  /** Writes the answers of the run that gave this digest. They must have been logged. */
  public void writeTo(Writer out, String digest) throws IOException {
    out.write(
        AnswerFile.header(
            scenario,
            digest,
            paced,
            switches.values().stream().map(each -> each.attachment).toList()));
    for (AnswerLog log : logs.values()) {
      log.copyTo(out);
    }
  }

  @Override
  public void close() {
    endPrograms();
    logs.values().forEach(AnswerLog::close);
    if (stored != null) {
      stored.close();
    }
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException exiting) {
      // The JVM is on its way out, and the hook finds nothing left to do.
    }
  }

  private AttachedSwitches after(Runnable setUp) {
    try {
      setUp.run();
      return this;
    } catch (RuntimeException cause) {
      close();
      throw cause;
    }
  }

  private void start(String name, List<String> command, Duration timeout, @Nullable Pace pace) {
    PolicyProcess process = new PolicyProcess(command, timeout);
    processes.add(process);
    Attachment declared =
        Attachment.of(
            model, Attachment.find(model, name), PolicyDeclaration.firstLineOf(process, command));
    Briefing briefing = declared.briefing();
    process.tell(briefing.network());
    List<Integer> sources =
        declared.declaration().subscribes()
            ? Briefing.understood(
                    () ->
                        SubscriptionJson.read(
                            briefing.names, process.ask(SubscriptionJson.QUESTION + "\n")))
                .get(declared.node())
            : null;
    Answer.Source awaited =
        view ->
            Briefing.understood(
                () ->
                    Answer.read(
                        briefing,
                        view.step(),
                        view.step(),
                        process.ask(briefing.view(view, sources))));
    add(
        declared.subscribing(sources),
        pace == null ? awaited : new PacedAnswers(process, briefing, sources, pace, timeout));
  }

  private void add(Attachment attachment, Answer.Source source) {
    Consumer<Answer> log =
        logged
            ? logs.computeIfAbsent(attachment.node(), node -> new AnswerLog(attachment.name()))
            : answer -> {};
    switches.put(attachment.node(), new AttachedSwitch(attachment, source, log));
  }

  private void endPrograms() {
    processes.forEach(PolicyProcess::close);
  }

  private static Scenario withoutTimeToDecide(Scenario scenario, Collection<String> names) {
    Network network = scenario.network();
    List<Node> nodes =
        network.nodes().stream()
            .map(
                node ->
                    names.contains(node.name())
                            && node.decisionSteps().orElse(scenario.staleness().decisionSteps()) > 0
                        ? node.withDecisionSteps(0)
                        : node)
            .toList();
    return scenario.withNetwork(new Network(nodes, network.links(), network.hardware()));
  }
}
