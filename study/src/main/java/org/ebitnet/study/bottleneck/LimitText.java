package org.ebitnet.study.bottleneck;

import static org.ebitnet.emulator.warning.QuantityText.rate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.ebitnet.emulator.LinkUse;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Network;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.bottleneck.Limit.Kind;
import org.ebitnet.study.capacity.LinkOverloads.Overload;

/** Puts each kind of limit into a sentence. Links and pairs are given by their indices. */
final class LimitText {
  private static final int MOST_NAMED = 4;

  /** Losses in memory above this share are worth naming beside the policy. */
  private static final double NOTABLE_LOSS = 0.1;

  private final Network network;
  private final RunResult result;

  LimitText(Scenario scenario, RunResult result) {
    network = scenario.network();
    this.result = result;
  }

  Limit overloaded(List<Overload> overloads, IntToDoubleFunction upShare) {
    List<String> clauses = new ArrayList<>();
    for (Overload overload : overloads) {
      double madeHz =
          network.links().get(overload.link()).rateHz() * upShare.applyAsDouble(overload.link());
      clauses.add(
          madeHz == 0
              ? name(overload.link()) + " makes no ebits"
              : "%s makes %s but is asked for %s"
                  .formatted(
                      name(overload.link()),
                      supply(overload.link(), upShare),
                      rate(madeHz / overload.servedShare())));
    }
    return ofLinks(
        overloads.stream().map(Overload::link).toList(), String.join("; ", cutShort(clauses)));
  }

  Limit filled(List<Integer> links, IntToDoubleFunction upShare) {
    List<String> names =
        links.stream().map(link -> name(link) + " (" + supply(link, upShare) + ")").toList();
    return ofLinks(links, "the pairs get all or nearly all that " + list(names) + " can carry");
  }

  private Limit ofLinks(List<Integer> links, String evidence) {
    String subject = links.size() == 1 ? "A link limits" : links.size() + " links limit";
    return new Limit(Kind.LINK, ends(links), List.of(), subject + " this run: " + evidence + ".");
  }

  Limit linkQubits(List<Integer> links, double madeShare) {
    List<String> switches = ends(links).stream().flatMap(List::stream).distinct().toList();
    String sentence =
        "Qubits limit this run: with %s at each end of %s, %s reached only %s of its rate."
            .formatted(
                network.links().get(links.get(0)).qubits(),
                list(links.stream().map(this::name).toList()),
                links.size() == 1 ? "that link" : "the first",
                percent(madeShare));
    return new Limit(Kind.QUBITS, ends(links), switches, sentence);
  }

  /** Without switches that are short of slots, it is the buffer that is too small. */
  Limit memory(int link, List<String> switches) {
    String sentence =
        "Qubits limit this run: %s of the ebits of %s were discarded for want of %s."
            .formatted(
                percent(waste(link).memoryLimit()),
                name(link),
                switches.isEmpty()
                    ? "room in a buffer of " + network.hardware().buffer()
                    : "slots at " + list(switches));
    return new Limit(Kind.QUBITS, ends(List.of(link)), switches, sentence);
  }

  Limit fidelity(int link) {
    LinkUse.Waste waste = waste(link);
    List<String> causes = new ArrayList<>();
    if (waste.lowFidelity() > 0) {
      causes.add(percent(waste.lowFidelity()) + " were discarded below minFidelity");
    }
    if (waste.cutoff() > 0) {
      causes.add(percent(waste.cutoff()) + " were discarded at the cut-off");
    }
    String sentence =
        "%s limits this run: of the ebits of %s, %s."
            .formatted(
                waste.lowFidelity() > 0 ? "Fidelity" : "The cut-off", name(link), list(causes));
    return new Limit(Kind.FIDELITY, ends(List.of(link)), List.of(), sentence);
  }

  Limit policy(List<Integer> pairs, int tightest) {
    List<String> names =
        pairs.stream().map(pair -> String.join("–", result.pairs().get(pair).pair())).toList();
    String sentence =
        "The policy limits this run: the fluid bound has room for more than %s delivers to %s."
            .formatted(result.policy(), list(names));
    if (waste(tightest).lost() > NOTABLE_LOSS) {
      sentence +=
          " On the tightest link, %s, %s of the ebits were lost in memory, so a longer lifetime may help too."
              .formatted(name(tightest), percent(waste(tightest).lost()));
    }
    return new Limit(Kind.POLICY, List.of(), List.of(), sentence);
  }

  private String supply(int link, IntToDoubleFunction upShare) {
    double share = upShare.applyAsDouble(link);
    return rate(network.links().get(link).rateHz() * share)
        + (share < 1 ? " with its outages" : "");
  }

  private LinkUse.Waste waste(int link) {
    return result.links().get(link).wasted();
  }

  private List<List<String>> ends(List<Integer> links) {
    return links.stream()
        .map(network.links()::get)
        .map(link -> List.of(network.name(link.first()), network.name(link.second())))
        .toList();
  }

  private String name(int link) {
    return String.join("–", ends(List.of(link)).get(0));
  }

  private static String percent(double share) {
    return share > 0 && share < 0.01 ? "under 1%" : Math.round(100 * share) + "%";
  }

  static String list(List<String> items) {
    List<String> named = cutShort(items);
    int last = named.size() - 1;
    return last == 0
        ? named.get(0)
        : String.join(", ", named.subList(0, last)) + " and " + named.get(last);
  }

  private static List<String> cutShort(List<String> items) {
    return items.size() <= MOST_NAMED
        ? items
        : Stream.concat(
                items.stream().limit(MOST_NAMED - 1),
                Stream.of((items.size() - MOST_NAMED + 1) + " more"))
            .toList();
  }
}
