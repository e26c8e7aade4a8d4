import java.util.List;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;

/** For each waiting demand, grows an ebit from one end of the pair's first route to the other. */
public final class OnDemand implements Policy {
  @Override
  public String name() {
    return "on-demand";
  }

  @Override
  public Sight sight() {
    return Sight.LOCAL;
  }

  @Override
  public Decision decide(View view) {
    SwapGraph graph = view.model().graph();
    Decision.Builder decision = Decision.builder();
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      List<Integer> route = view.model().routes(pair).get(0);
      for (int hop = 1; hop < route.size() - 1; hop++) {
        int transition = graph.transitionOf(route.get(0), route.get(hop), route.get(hop + 1));
        decision.swap(transition, (long) view.demands(pair));
      }
      decision.consume(pair, Decision.UNLIMITED);
    }
    return decision.build();
  }
}
