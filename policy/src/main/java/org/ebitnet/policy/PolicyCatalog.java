package org.ebitnet.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.solver.Objective;

/** The policies that a scenario may name. Immutable. */
public final class PolicyCatalog {
  private final List<Policy> policies;

  private final List<String> addedNames;

  private PolicyCatalog(List<Policy> policies, List<String> addedNames) {
    this.addedNames = addedNames;
    this.policies = List.copyOf(policies);
  }

  public static PolicyCatalog builtIn() {
    Stream<Policy> others =
        Stream.of(
            new GreedyPolicy(),
            new ProgramPolicy("maxweight-fi", Objective.MAX_WEIGHT, Sight.FULL),
            new ProgramPolicy("maxweight-pi", Objective.MAX_WEIGHT, Sight.PARTIAL),
            new ProgramPolicy("maxweight-li", Objective.MAX_WEIGHT, Sight.LOCAL),
            new ProgramPolicy("quadratic-fi", Objective.QUADRATIC, Sight.FULL),
            new ProgramPolicy("quadratic-pi", Objective.QUADRATIC, Sight.PARTIAL),
            new ProgramPolicy("quadratic-li", Objective.QUADRATIC, Sight.LOCAL),
            new AccordPolicy());
    return new PolicyCatalog(
        Stream.concat(others, BaselinePolicy.all().stream()).toList(), List.of());
  }

  /**
   * This catalog and one more policy, whose name must be new whatever its letter case. The
   * baselines' names were free in earlier releases, so a user's policy may still take one, and then
   * replaces that baseline.
   */
  public PolicyCatalog with(Policy policy) {
    List<Policy> extended = new ArrayList<>(policies);
    extended.removeIf(
        known -> known instanceof BaselinePolicy && known.name().equalsIgnoreCase(policy.name()));
    if (extended.stream().map(Policy::name).anyMatch(policy.name()::equalsIgnoreCase)) {
      throw new BadInputException("two policies are named '" + policy.name() + "'; rename yours");
    }
    extended.add(policy);
    return new PolicyCatalog(
        extended, Stream.concat(addedNames.stream(), Stream.of(policy.name())).toList());
  }

  /** The names of the policies that were added to the built-in ones, or have replaced one. */
  @API(status = API.Status.INTERNAL)
  public List<String> addedNames() {
    return addedNames;
  }

  public List<String> names() {
    return policies.stream().map(Policy::name).toList();
  }

  /** The scenario's policy, together with those that its nodes name. */
  public Policy of(Scenario scenario) {
    return MixedPolicy.of(named(scenario.policy()), scenario.network(), this, Map.of());
  }

  public Policy named(String name) {
    return policies.stream()
        .filter(policy -> policy.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "unknown policy '" + name + "'; choose from " + String.join(", ", names())));
  }
}
