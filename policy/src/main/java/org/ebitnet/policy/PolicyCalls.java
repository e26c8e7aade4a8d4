package org.ebitnet.policy;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.SwapGraph;
import org.jspecify.annotations.Nullable;

/**
 * Calls a policy, which may be a user's, so that a failure names the policy and the place.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class PolicyCalls {
  private PolicyCalls() {}

  /** A prepared policy need not repeat the names of its options, yet may be prepared again. */
  private record KeepingOptions(Policy original, List<String> optionNames)
      implements ForwardingPolicy {
    @Override
    public Policy preparedFor(NetworkModel model) {
      return new KeepingOptions(original.preparedFor(model), optionNames);
    }
  }

  /** Also refuses an option that the policy lacks, and adds the policies that single nodes name. */
  public static Policy prepare(Policy policy, NetworkModel model) {
    return prepareAlone(MixedPolicy.of(policy, model.network()), model);
  }

  static Policy prepareAlone(Policy policy, NetworkModel model) {
    try {
      requireOptions(policy, model.options().given());
      Policy prepared = Objects.requireNonNull(policy.preparedFor(model), "it returned null");
      return prepared.optionNames().containsAll(model.options().given())
          ? prepared
          : new KeepingOptions(prepared, policy.optionNames());
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError cause) {
      throw failure(policy, "while preparing", cause);
    }
  }

  private static void requireOptions(Policy policy, Collection<String> given) {
    List<String> names = policy.optionNames();
    for (String name : given) {
      if (!names.contains(name)) {
        throw unknownOption(name, List.of(policy));
      }
    }
  }

  /** The refusal of an option that none of these policies has, which names those that they have. */
  public static BadInputException unknownOption(String name, List<Policy> policies) {
    return new BadInputException(
        "unknown option policyOptions.%s: %s."
            .formatted(
                name, String.join("; ", policies.stream().map(PolicyCalls::optionsOf).toList())));
  }

  private static String optionsOf(Policy policy) {
    List<String> names = policy.optionNames();
    return policy.name()
        + (names.isEmpty()
            ? " has no options"
            : names.size() == 1 ? " has the option " : " has the options ")
        + String.join(", ", names);
  }

  /** The switches that one subscribes to, in rising order; null if it reads every status. */
  public static int @Nullable [] subscriptions(Policy policy, NetworkModel model, int node) {
    if (policy.sight() != Sight.LOCAL) {
      return null;
    }
    try {
      return policy
          .subscriptions(node)
          .map(nodes -> switchesAmong(nodes, model.graph()))
          .orElse(null);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError cause) {
      throw failure(policy, "while subscribing for switch " + model.network().name(node), cause);
    }
  }

  /** A node that is on no route sends no status. */
  private static int[] switchesAmong(List<Integer> nodes, SwapGraph graph) {
    for (int node : nodes) {
      if (node < 0 || node >= graph.nodeCount()) {
        throw new RunFailedException(
            "it named node %d, which does not exist (there are %d)"
                .formatted(node, graph.nodeCount()));
      }
    }
    return nodes.stream()
        .mapToInt(Integer::intValue)
        .distinct()
        .filter(node -> graph.queuesAt(node).length > 0)
        .sorted()
        .toArray();
  }

  /** Also refuses orders for transitions, pairs and qubits that do not exist. */
  public static Decision decide(Policy policy, View view) {
    try {
      Decision decision = checked(policy.decide(view), view.model().graph());
      if (!decision.qubitOrders().isEmpty() && !decision.isFromEarlierView()) {
        QubitOrderCheck.require(policy, view, decision);
      }
      return decision;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError cause) {
      throw failure(MixedPolicy.at(policy, view.node()), place(view), cause);
    }
  }

  private static RuntimeException failure(Policy policy, String place, Throwable cause) {
    if (cause instanceof BadInputException refusal) {
      return refusal;
    }
    String reason = cause instanceof RunFailedException ? cause.getMessage() : cause.toString();
    return new RunFailedException(
        "policy " + policy.name() + " failed " + place + ": " + reason, cause);
  }

  private static Decision checked(Decision decision, SwapGraph graph) {
    checkKeys(
        Objects.requireNonNull(decision, "it returned null").swaps(),
        graph.transitionCount(),
        "transition");
    checkKeys(decision.consumptions(), graph.pairCount(), "pair");
    return decision;
  }

  private static void checkKeys(Counts orders, int limit, String kind) {
    if (orders.size() > 0 && (orders.keyAt(0) < 0 || orders.keyAt(orders.size() - 1) >= limit)) {
      throw new RunFailedException(
          "it gave an order for a "
              + kind
              + " that does not exist (there are "
              + limit
              + "): "
              + orders);
    }
  }

  private static String place(View view) {
    String decider =
        view.node() == View.CONTROLLER
            ? "the controller"
            : "switch " + view.model().network().name(view.node());
    return "at " + decider + " in step " + view.step();
  }
}
