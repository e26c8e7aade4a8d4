package org.ebitnet.policy.path;

import org.apiguardian.api.API;
import org.ebitnet.model.BestFidelity;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;

/**
 * What a link can give a path.
 *
 * @param state that of a new ebit
 * @param intervalSteps the mean time between ebits while its memories are empty
 * @param busySteps the link's time that one ebit takes up, with the rest that its qubits need
 * @param purifiedByPlan whether the policy purifies its ebits
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record LinkSupply(
    Correlations state, double intervalSteps, double busySteps, boolean purifiedByPlan) {
  /** The ebits as they join the link's queue, after any purification that the scenario asks for. */
  public static LinkSupply of(NetworkModel model, int queue) {
    Link link = model.network().links().get(model.graph().queue(queue).link());
    double interval = 1 / model.ebitRate(queue);
    double rest =
        2.0 * link.heraldingSteps()
            + model.network().hardware().resetSteps()
            + Math.max(model.decisionSteps(link.first()), model.decisionSteps(link.second()));
    Correlations state = new BestFidelity(model).linkState(link);
    double spent =
        StrictMath.pow(
            2 / model.network().hardware().purification().success(state, state),
            link.purifyRounds());
    return new LinkSupply(
        state, spent * interval, spent * (interval + rest / link.qubits()), false);
  }

  /** The same ebits after one more round, for which one waits for another and both for news. */
  public LinkSupply purified(NodePath path, int hop) {
    Link link = path.link(hop);
    Correlations waited = state.times(path.storage(hop, intervalSteps));
    double spent = 2 / path.purification().success(waited, state);
    double newsSteps = 2.0 * link.heraldingSteps() + path.decisionSteps;
    return new LinkSupply(
        path.purification().purified(waited, state).times(path.storage(hop, newsSteps)),
        spent * intervalSteps,
        spent * (busySteps + (intervalSteps / 2 + newsSteps) / link.qubits()),
        true);
  }
}
