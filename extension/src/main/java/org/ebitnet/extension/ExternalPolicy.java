package org.ebitnet.extension;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.ForwardingPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.QubitOrder;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.jspecify.annotations.Nullable;

/**
 * A policy that is a program in any language, spoken to in lines of JSON (docs/policies.md). There
 * is one copy of the program for each decision that is wanted at the same moment.
 */
public final class ExternalPolicy implements Policy, AutoCloseable {
  /** A run's network, and the values of the program's options in that run. */
  private record Briefing(ModelJson names, ObjectNode options) {}

  /** A copy of the program, and the network that it was last told of. */
  private static final class Copy {
    final PolicyProcess process;
    @Nullable Briefing told;

    Copy(PolicyProcess process) {
      this.process = process;
    }
  }

  private final List<String> command;
  private final Duration timeout;
  private final PolicyDeclaration declaration;
  private final Thread atExit = new Thread(this::endCopies);
  private final List<PolicyProcess> started = new ArrayList<>();
  private final Deque<Copy> idle = new ArrayDeque<>();
  private boolean closed;

  /**
   * Starts the program and reads its first line.
   *
   * @param command split at white space outside quotes, and never given to a shell
   * @param timeout for each answer
   */
  public ExternalPolicy(String command, Duration timeout) {
    this.command = CommandWords.of(command);
    this.timeout = timeout;
    Runtime.getRuntime().addShutdownHook(atExit);
    try {
      PolicyProcess first = start();
      declaration = readDeclaration(first);
      idle.push(new Copy(first));
    } catch (RuntimeException cause) {
      close();
      throw cause;
    }
  }

  @Override
  public String name() {
    return declaration.name();
  }

  @Override
  public Sight sight() {
    return declaration.sight();
  }

  @Override
  public List<String> optionNames() {
    return declaration.options().stream().map(DeclaredOption::name).toList();
  }

  @Override
  public boolean usesQubits() {
    return declaration.usesQubits();
  }

  @Override
  public boolean purifies() {
    return declaration.purifies();
  }

  @Override
  public Decision decide(View view) {
    return new Prepared(this, briefing(view.model()), Map.of()).decide(view);
  }

  @Override
  public Policy preparedFor(NetworkModel model) {
    Briefing briefing = briefing(model);
    return new Prepared(
        this,
        briefing,
        declaration.subscribes()
            ? ask(
                briefing,
                SubscriptionJson.QUESTION,
                line -> SubscriptionJson.read(briefing.names, line))
            : Map.of());
  }

  /** The program in one run, with the nodes that each switch subscribes to. */
  private record Prepared(
      ExternalPolicy original, Briefing briefing, Map<Integer, List<Integer>> sources)
      implements ForwardingPolicy {
    @Override
    public Decision decide(View view) {
      ModelJson names = briefing.names;
      ObjectNode question =
          ViewJson.write(names, original.declaration, view, sources.get(view.node()));
      return original.ask(
          briefing, question.toString(), line -> original.declared(DecisionJson.read(names, line)));
    }

    @Override
    public Optional<List<Integer>> subscriptions(int node) {
      return Optional.ofNullable(sources.get(node));
    }

    @Override
    public Policy preparedFor(NetworkModel model) {
      return this;
    }
  }

  @SuppressWarnings("ReferenceEquality") // Each run has its own briefing.
  private <T> T ask(Briefing briefing, String question, Function<String, T> reader) {
    Copy copy = borrow();
    String network = copy.told == briefing ? "" : describe(briefing) + "\n";
    copy.told = briefing;
    try {
      T answer = reader.apply(copy.process.ask(network + question + "\n"));
      giveBack(copy);
      return answer;
    } catch (BadInputException malformed) {
      throw new RunFailedException(
          "the program's answer is malformed: " + malformed.getMessage(), malformed);
    }
  }

  /** Ends every copy of the program. */
  @Override
  public void close() {
    endCopies();
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException exiting) {
      // The JVM is on its way out, and the hook finds nothing left to do.
    }
  }

  private Briefing briefing(NetworkModel model) {
    ObjectNode options = JsonNodeFactory.instance.objectNode();
    declaration.options().forEach(option -> option.addTo(options, model.options()));
    return new Briefing(new ModelJson(model), options);
  }

  private ObjectNode describe(Briefing briefing) {
    ModelJson names = briefing.names;
    ObjectNode json = names.describe(JsonNodeFactory.instance.objectNode().put("type", "network"));
    if (declaration.wantsHardware()) {
      HardwareJson.addTo(json, names);
    }
    if (!declaration.options().isEmpty()) {
      json.set("options", briefing.options);
    }
    return json;
  }

  private Decision declared(Decision decision) {
    for (QubitOrder order : decision.qubitOrders()) {
      boolean purification = order.kind() == QubitOrder.Kind.PURIFY;
      if (purification ? !purifies() : !usesQubits()) {
        throw new BadInputException(
            "it names qubits, for which its first line must say \"protocol\": 2 and \"%s\": true"
                .formatted(purification ? "purifies" : "usesQubits"));
      }
    }
    return decision;
  }

  private Copy borrow() {
    synchronized (this) {
      if (!idle.isEmpty()) {
        return idle.pop();
      }
    }
    PolicyProcess process = start();
    if (!readDeclaration(process).equals(declaration)) {
      throw new RunFailedException("two copies of the program gave different first lines");
    }
    return new Copy(process);
  }

  private synchronized void giveBack(Copy copy) {
    idle.push(copy);
  }

  private synchronized PolicyProcess start() {
    if (closed) {
      throw new RunFailedException("the external policy has been closed");
    }
    PolicyProcess process = new PolicyProcess(command, timeout);
    started.add(process);
    return process;
  }

  private PolicyDeclaration readDeclaration(PolicyProcess process) {
    try {
      return PolicyDeclaration.read(process.ask(""));
    } catch (BadInputException | RunFailedException cause) {
      throw new RunFailedException(
          "the external policy "
              + ModelJson.quote(String.join(" ", command))
              + " did not introduce itself: "
              + cause.getMessage(),
          cause);
    }
  }

  private synchronized void endCopies() {
    closed = true;
    started.forEach(PolicyProcess::close);
    started.clear();
    idle.clear();
  }
}
