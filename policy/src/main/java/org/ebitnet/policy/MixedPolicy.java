package org.ebitnet.policy;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Network;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.RunFailedException;

/**
 * The policies of a network in which some switches have their own. All switches send statuses if
 * any policy reads them, but a switch is shown only the notes and labels of its own policy.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class MixedPolicy implements Policy {
  private final Policy common;
  private final SortedMap<Integer, Policy> own;
  private final List<Policy> members;

  /** The members' distinct names. Switches have the same policy if it has the same name. */
  private final List<String> names;

  private final Sight sight;

  private MixedPolicy(Policy common, SortedMap<Integer, Policy> own) {
    this.common = common;
    this.own = own;
    members = Stream.concat(Stream.of(common), own.values().stream()).distinct().toList();
    names = members.stream().map(Policy::name).distinct().toList();
    sight =
        members.stream().anyMatch(member -> member.sight() == Sight.LOCAL)
            ? Sight.LOCAL
            : Sight.OWN_QUEUES;
  }

  /**
   * The policy for a network: the common one itself, unless some switch has another.
   *
   * @param catalog has the policies that the network's nodes name
   * @param attached by node, the policies that take the place of any other
   */
  public static Policy of(
      Policy common,
      Network network,
      PolicyCatalog catalog,
      Map<Integer, ? extends Policy> attached) {
    SortedMap<Integer, Policy> own = new TreeMap<>(attached);
    for (int node = 0; node < network.nodes().size(); node++) {
      String name = network.nodes().get(node).policy().orElse(null);
      if (name != null && !own.containsKey(node)) {
        own.put(node, name.equalsIgnoreCase(common.name()) ? common : catalog.named(name));
      }
    }
    own.forEach((node, policy) -> requireLocal(common, policy, network.name(node)));
    own.values().removeIf(common::equals);
    return own.isEmpty() ? common : new MixedPolicy(common, own);
  }

  /**
   * The policy itself if it is mixed already, and otherwise its mix with the built-in ones that
   * nodes name.
   */
  public static Policy of(Policy policy, Network network) {
    return network.nodes().stream().allMatch(node -> node.policy().isEmpty())
            || within(policy).isPresent()
        ? policy
        : of(policy, network, PolicyCatalog.builtIn(), Map.of());
  }

  /** The switches that have a policy of their own, and those policies. */
  public static SortedMap<Integer, Policy> ownPolicies(Policy policy) {
    return Collections.unmodifiableSortedMap(
        within(policy).map(mixed -> mixed.own).orElseGet(TreeMap::new));
  }

  /** The policies that decide anywhere in a run. */
  public static List<Policy> members(Policy policy) {
    return within(policy).map(mixed -> mixed.members).orElse(List.of(policy));
  }

  /** The policy that decides at a switch. */
  public static Policy at(Policy policy, int node) {
    return within(policy).map(mixed -> mixed.at(node)).orElse(policy);
  }

  private static Optional<MixedPolicy> within(Policy policy) {
    if (policy instanceof ForwardingPolicy wrapper) {
      return within(wrapper.original());
    }
    return policy instanceof MixedPolicy mixed ? Optional.of(mixed) : Optional.empty();
  }

  private static void requireLocal(Policy common, Policy own, String node) {
    if (own.sight().central()) {
      throw new BadInputException(
          "the switch '%s' cannot have the policy %s, which decides for the whole network at the controller; give it a local one, such as maxweight-li or swap-asap"
              .formatted(node, own.name()));
    }
    if (common.sight().central()) {
      throw new BadInputException(
          "the switch '%s' cannot decide for itself under %s, whose controller gives every switch its orders and counts on them all; choose a local policy, such as maxweight-li or swap-asap"
              .formatted(node, common.name()));
    }
  }

  @Override
  public String name() {
    return common.name();
  }

  @Override
  public Sight sight() {
    return sight;
  }

  @Override
  public List<String> optionNames() {
    return members.stream().flatMap(member -> member.optionNames().stream()).distinct().toList();
  }

  @Override
  public boolean usesQubits() {
    return members.stream().anyMatch(Policy::usesQubits);
  }

  @Override
  public boolean purifies() {
    return members.stream().anyMatch(Policy::purifies);
  }

  @Override
  public boolean repeatsWhenIdle() {
    return members.stream().allMatch(Policy::repeatsWhenIdle);
  }

  @Override
  public Optional<List<Integer>> subscriptions(int node) {
    if (at(node).sight() == Sight.LOCAL) {
      return at(node).subscriptions(node);
    }
    return sight == Sight.LOCAL ? Optional.of(List.of()) : Optional.empty();
  }

  /** Each member is shown only the options that it has. */
  @Override
  public Policy preparedFor(NetworkModel model) {
    Map<Policy, Policy> prepared = new HashMap<>();
    members.forEach(
        member ->
            prepared.put(
                member,
                PolicyCalls.prepareAlone(member, model.withOptionsAmong(member.optionNames()))));
    SortedMap<Integer, Policy> preparedOwn = new TreeMap<>(own);
    preparedOwn.replaceAll((node, member) -> Objects.requireNonNull(prepared.get(member)));
    return new MixedPolicy(Objects.requireNonNull(prepared.get(common)), preparedOwn);
  }

  /** A swap's label is marked with the policy that gave it. */
  @Override
  public Decision decide(View view) {
    Policy policy = at(view.node());
    int mark = names.indexOf(policy.name());
    Decision decision = policy.decide(new MemberView(view, this, policy, mark));
    if (decision.qubitOrders().stream().allMatch(order -> order.label() == 0)) {
      return decision;
    }
    return decision.withQubitOrders(
        decision.qubitOrders().stream().map(order -> marked(order, mark)).toList());
  }

  private QubitOrder marked(QubitOrder order, int mark) {
    if (Math.abs((double) order.label()) >= (double) Long.MAX_VALUE / (names.size() + 1)) {
      throw new RunFailedException(
          "its label " + order.label() + " is too large for a network with several policies");
    }
    long label = order.label() == 0 ? 0 : order.label() * names.size() + mark;
    return new QubitOrder(order.kind(), order.qubit(), order.other(), label, order.transitions());
  }

  /** A label as the policy with a mark sees it. */
  long unmarked(long label, int mark) {
    return Math.floorMod(label, names.size()) == mark ? Math.floorDiv(label, names.size()) : 0;
  }

  Policy at(int node) {
    return own.getOrDefault(node, common);
  }
}
