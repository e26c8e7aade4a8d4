package org.ebitnet.study.capacity;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.capacity.CapacitySearch.Pairs;

/**
 * The links that set the fluid bound on a capacity, and what a tenth more rate would add to it.
 *
 * @param gainTogetherHz the gain if all of them had a tenth more. Links that tie may each gain
 *     nothing alone.
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record LimitingLinks(List<LinkGain> links, double gainTogetherHz) {
  private static final double TENTH_MORE = 1.1;

  /** A load this far above the bound overloads only the links that are full at the bound. */
  private static final double JUST_ABOVE = 1 + 1e-4;

  /** One link, with the gain if it alone had a tenth more rate. */
  public record LinkGain(List<String> between, double rateHz, double gainHz) {}

  /** For the common rate of the first two pairs. */
  public static LimitingLinks of(Scenario scenario) {
    return of(scenario, Pairs.FIRST_TWO);
  }

  public static LimitingLinks of(Scenario scenario, Pairs pairs) {
    LinkOverloads overloads = new LinkOverloads(scenario);
    NetworkModel model = overloads.model();
    double boundHz = FluidBound.commonRateHz(scenario, pairs, model, link -> 1).orElse(0);
    List<Integer> main = MainPairs.of(scenario, pairs);
    // Where the bound is 0, any load at all is above it.
    double above = Math.max(boundHz * JUST_ABOVE * scenario.stepSeconds(), boundHz > 0 ? 0 : 1e-6);
    double[] demands =
        IntStream.range(0, scenario.demands().size())
            .mapToDouble(
                pair ->
                    main.contains(pair)
                        ? above
                        : model.saturated(pair) ? 0 : model.demandRate(pair))
            .toArray();
    List<Integer> limiting =
        overloads.of(demands, link -> 1).stream().map(LinkOverloads.Overload::link).toList();
    ToDoubleFunction<List<Integer>> gainHz =
        faster -> {
          double raisedHz =
              FluidBound.commonRateHz(
                      scenario, pairs, model, link -> faster.contains(link) ? TENTH_MORE : 1)
                  .orElse(0);
          // The bounds have seven digits, and their difference has no more.
          double difference =
              BigDecimal.valueOf(raisedHz).subtract(BigDecimal.valueOf(boundHz)).doubleValue();
          return difference < 2e-6 * boundHz ? 0 : difference;
        };
    Network network = scenario.network();
    List<LinkGain> links = new ArrayList<>();
    for (int index : limiting) {
      Link link = network.links().get(index);
      links.add(
          new LinkGain(
              List.of(network.name(link.first()), network.name(link.second())),
              link.rateHz(),
              gainHz.applyAsDouble(List.of(index))));
    }
    return new LimitingLinks(links, gainHz.applyAsDouble(limiting));
  }
}
