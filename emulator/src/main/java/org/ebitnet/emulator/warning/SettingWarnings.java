package org.ebitnet.emulator.warning;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.policy.Policy;

/**
 * The warnings about the hardware, the routes and the news, whatever the run's length.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class SettingWarnings {
  private final RoutedNetwork network;
  private final Policy policy;
  private final StepWarnings step;
  private final NewsWarnings news;
  private final Optional<String> rounding;

  public SettingWarnings(RoutedNetwork network, Policy policy) {
    this.network = network;
    this.policy = policy;
    step = new StepWarnings(network, policy);
    news = new NewsWarnings(network, policy);
    rounding = news.estimateRoundsToNone();
  }

  List<String> beforeRun() {
    return with(step.coarseStep());
  }

  /** A run shows how near the pairs are to their capacity, or to no key. */
  public List<String> afterRun(List<PairService> service) {
    return with(step.coarseStep(service));
  }

  /** Whether one of them says that one stored ebit counts as none. */
  public boolean warnsOfRounding() {
    return rounding.isPresent();
  }

  private List<String> with(Optional<String> coarseStep) {
    return Stream.of(
            coarseStep,
            step.slots(),
            step.buffer(),
            new RouteWarnings(network).fasterPath(),
            LongRouteWarning.of(network.scenario(), policy),
            ChangeWarnings.partOfAProfile(network),
            ChangeWarnings.ownTimeUnderAController(network.scenario(), policy),
            ChangeWarnings.weightsIgnored(network.scenario(), policy),
            NoiseWarnings.unlikeRoutes(network),
            NoiseWarnings.negativeCorrelation(network),
            news.lightRoundsToNothing(),
            news.heraldRoundsUp(),
            news.statusesOutrunHeralds(),
            rounding,
            new ControllerWarnings(network, policy).farFromThePairs())
        .flatMap(Optional::stream)
        .toList();
  }
}
