package org.ebitnet.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.ebitnet.extension.ExternalPolicy;
import org.ebitnet.extension.PluginJars;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.MixedPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that add a user's policies. Closing it ends the programs that it started. */
final class UserPolicies implements AutoCloseable {
  /** For help and shell completion. */
  static final class BuiltInNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return PolicyCatalog.builtIn().names().iterator();
    }
  }

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Adds the Java policies in a jar. Repeatable.")
  private List<Path> jars = new ArrayList<>();

  @Option(
      names = "--external",
      paramLabel = "COMMAND",
      description =
          "Adds a policy that runs as a program, as in \"python3 policy.py\". Repeatable.")
  private List<String> commands = new ArrayList<>();

  @Option(
      names = "--external-timeout",
      paramLabel = "SECONDS",
      description = "How long that program may take over one answer. Default: 10.")
  private double timeoutSeconds = 10;

  private final List<ExternalPolicy> started = new ArrayList<>();
  private @Nullable PolicyCatalog catalog;

  /** The built-in policies and the user's, which are loaded or started by the first call. */
  PolicyCatalog catalog() {
    if (catalog == null) {
      Duration timeout = timeout();
      List<Policy> added = new ArrayList<>(PluginJars.load(jars));
      commands.forEach(command -> started.add(new ExternalPolicy(command, timeout)));
      added.addAll(started);
      PolicyCatalog all = PolicyCatalog.builtIn();
      for (Policy policy : added) {
        all = all.with(policy);
      }
      catalog = all;
    }
    return catalog;
  }

  /** How long a program may take over one answer. */
  Duration timeout() {
    if (!(timeoutSeconds >= 0.001 && timeoutSeconds <= 1e6)) {
      throw new BadInputException("--external-timeout must be from 0.001 to 1000000 seconds");
    }
    return Duration.ofMillis((long) (timeoutSeconds * 1000));
  }

  /**
   * A scenario's policy with those of its nodes, and a note if the user added policies and chose
   * none of them.
   */
  Policy choose(Scenario scenario, Console console) {
    List<String> added = catalog().addedNames();
    Policy policy = catalog().of(scenario);
    if (!added.isEmpty()
        && MixedPolicy.members(policy).stream().map(Policy::name).noneMatch(added::contains)) {
      console.note(
          "the policy is " + policy.name() + "; to use yours, add --policy " + added.get(0));
    }
    return policy;
  }

  /** A hash of each jar, command and file that holds a user's policy, by its name. */
  Map<String, String> codeHashes() {
    return PolicyCode.hashes(jars, commands);
  }

  /** These options again, for another JVM in the same folder. */
  List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    jars.forEach(jar -> arguments.add("--plugin=" + jar));
    commands.forEach(command -> arguments.add("--external=" + command));
    arguments.add("--external-timeout=" + timeoutSeconds);
    return arguments;
  }

  @Override
  public void close() {
    started.forEach(ExternalPolicy::close);
  }
}
