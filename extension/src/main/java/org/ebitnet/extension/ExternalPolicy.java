package org.ebitnet.extension;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.ForwardingPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.jspecify.annotations.Nullable;

/**
 * A policy that is a program in any language, spoken to in lines of JSON (docs/policies.md). There
 * is one copy of the program for each decision that is wanted at the same moment.
 */
public final class ExternalPolicy implements Policy, AutoCloseable {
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
    return declaration.optionNames();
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
    return new Prepared(this, new Briefing(declaration, view.model()), Map.of()).decide(view);
  }

  @Override
  public Policy preparedFor(NetworkModel model) {
    Briefing briefing = new Briefing(declaration, model);
    return new Prepared(
        this,
        briefing,
        declaration.subscribes()
            ? ask(
                briefing,
                SubscriptionJson.QUESTION + "\n",
                line -> SubscriptionJson.read(briefing.names, line))
            : Map.of());
  }

  /** The program in one run, with the nodes that each switch subscribes to. */
  private record Prepared(
      ExternalPolicy original, Briefing briefing, Map<Integer, List<Integer>> sources)
      implements ForwardingPolicy {
    @Override
    public Decision decide(View view) {
      return original.ask(
          briefing,
          briefing.view(view, sources.get(view.node())),
          line -> briefing.decision(ModelJson.object(line, DecisionJson.KEYS)));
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
    String network = copy.told == briefing ? "" : briefing.network();
    copy.told = briefing;
    String line = copy.process.ask(network + question);
    T answer = Briefing.understood(() -> reader.apply(line));
    giveBack(copy);
    return answer;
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
    return PolicyDeclaration.read(PolicyDeclaration.firstLineOf(process, command));
  }

  private synchronized void endCopies() {
    closed = true;
    started.forEach(PolicyProcess::close);
    started.clear();
    idle.clear();
  }
}
