package org.ebitnet.study.capacity;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.emulator.warning.QuantityText;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Traffic;
import org.ebitnet.scenarios.text.Hints;

/**
 * Which pairs of a scenario a search varies, and what becomes of the others.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record CapacityQuestion(Scenario scenario, CapacitySearch search) {
  private static final int MOST_NAMED = 8;

  public List<Demand> searched() {
    return MainPairs.of(scenario, search.pairs()).stream().map(scenario.demands()::get).toList();
  }

  /** The pairs that keep the demand which the scenario gives them. */
  public List<Demand> others() {
    List<Integer> searched = MainPairs.of(scenario, search.pairs());
    return IntStream.range(0, scenario.demands().size())
        .filter(pair -> !searched.contains(pair))
        .mapToObj(scenario.demands()::get)
        .toList();
  }

  public List<String> ends(Demand pair) {
    return List.of(scenario.network().name(pair.first()), scenario.network().name(pair.second()));
  }

  /** Such as "each of A - C and B - D", with the given text between a pair's ends. */
  public String searchedText(String dash) {
    List<String> names = searched().stream().map(pair -> String.join(dash, ends(pair))).toList();
    if (names.size() == 1) {
      return names.get(0);
    }
    int last = names.size() - 1;
    return "each of "
        + (names.size() > MOST_NAMED
            ? Hints.list(names, MOST_NAMED)
            : String.join(", ", names.subList(0, last)) + " and " + names.get(last));
  }

  /** Whole sentences on the pairs that were not searched; none if there are no such pairs. */
  public List<String> othersText(String dash) {
    List<Demand> others = others();
    List<Demand> listed = others.stream().filter(pair -> !pair.background()).toList();
    List<String> sentences = new ArrayList<>();
    for (Demand pair : listed.subList(0, Math.min(MOST_NAMED, listed.size()))) {
      sentences.add(
          String.join(dash, ends(pair))
              + " was not searched, and "
              + (isSaturated(pair)
                  ? "stayed saturated."
                  : "kept its " + QuantityText.rate(pair.traffic().rateHz()) + "."));
    }
    if (listed.size() > MOST_NAMED) {
      sentences.add(keptDemand(listed.size() - MOST_NAMED, "more listed pair"));
    }
    if (others.size() > listed.size()) {
      sentences.add(keptDemand(others.size() - listed.size(), "background pair"));
    }
    if (others.stream().anyMatch(CapacityQuestion::isSaturated)) {
      sentences.add("A saturated pair competes in the runs, but the fluid bound gives it nothing.");
    }
    if (!listed.isEmpty()) {
      sentences.add("--pairs all searches every listed pair.");
    }
    return sentences;
  }

  public static boolean isSaturated(Demand pair) {
    return pair.traffic() instanceof Traffic.Saturated;
  }

  private static String keptDemand(int pairs, String noun) {
    return Hints.count(pairs, noun) + (pairs == 1 ? " kept its demand." : " kept their demand.");
  }
}
