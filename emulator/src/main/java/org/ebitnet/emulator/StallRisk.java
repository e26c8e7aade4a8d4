package org.ebitnet.emulator;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Link;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;

/**
 * Says whether a run that is too short to show a stall may be heading for one. That qualifies any
 * advice to run for longer. It takes limited qubits, ebits that can block each other, and nothing
 * that discards one.
 *
 * @param policy the name of the policy that may stall
 * @param known whether it is known never to give up an ebit, or has only not done so yet
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record StallRisk(String policy, boolean known) {
  /** The paper's policies. */
  private static final Pattern NEVER_GIVES_UP =
      Pattern.compile("greedy|(maxweight|quadratic)-[fpl]i");

  /** Before a run, when nothing is known of a user's policy. */
  static Optional<StallRisk> of(RouteSpans times, String policy) {
    return NEVER_GIVES_UP.matcher(policy).matches() && qubitsCanBlock(times)
        ? Optional.of(new StallRisk(policy, true))
        : Optional.empty();
  }

  public static Optional<StallRisk> of(RouteSpans times, RunResult result) {
    if (PolicyCatalog.builtIn().names().contains(result.policy())) {
      return of(times, result.policy());
    }
    return Stalls.givenUp(result) == 0 && qubitsCanBlock(times)
        ? Optional.of(new StallRisk(result.policy(), false))
        : Optional.empty();
  }

  /** A clause for a verdict. */
  public String brief() {
    return "%s may stall here, which a longer run would not mend, so try policy: %s"
        .formatted(policy, Stalls.advisedPolicy(policy));
  }

  String warning() {
    return ("%s may stall here, and the run is too short to tell: it %s, and no lifetime or cutoff"
            + " frees a qubit in time, so ebits that cannot be joined may come to hold them all; a"
            + " longer run would not mend that, so set policy: %s")
        .formatted(
            policy,
            known ? "never gives up an ebit" : "has given up no ebit",
            Stalls.advisedPolicy(policy));
  }

  private static boolean qubitsCanBlock(RouteSpans times) {
    Scenario scenario = times.network().scenario();
    // On a lone route of two links, the one swap always leads to a delivery.
    int fewestLinks = times.network().routes().count() > 1 ? 2 : 3;
    for (Demand demand : scenario.demands()) {
      for (List<Integer> route : demand.routes()) {
        if (route.size() > fewestLinks
            && Math.min(times.lifetimeSteps(route), times.usableSteps(demand, route))
                > scenario.steps()
            && times.network().linksOf(route).anyMatch(StallRisk::limited)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean limited(Link link) {
    return link.qubits() != Link.UNLIMITED_QUBITS;
  }
}
