package org.ebitnet.study.bottleneck;

import static org.ebitnet.emulator.warning.QuantityText.rate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ebitnet.emulator.RouteSpans;
import org.ebitnet.emulator.RouteUse;
import org.ebitnet.model.Link;
import org.ebitnet.model.LinkYield;
import org.ebitnet.model.Network;
import org.ebitnet.study.capacity.LinkOverloads.Overload;

/** Puts the links that are too slow into a sentence. They are given by their indices. */
final class LinkLimitText {
  /** A link of which deliveries take this share is nearly full. */
  private static final double FULL = 0.8;

  /** Losses in memory above this share are worth naming beside the links. */
  private static final double NOTABLE_LOSS = 0.2;

  private final RouteSpans times;
  private final Network network;

  LinkLimitText(RouteSpans times) {
    this.times = times;
    network = times.network().scenario().network();
  }

  /** Takes the links that the demand overloads, and the pairs' tightest. There must be some. */
  Limit of(List<Overload> overloaded, List<Integer> tight, RouteUse use) {
    if (!overloaded.isEmpty()) {
      return overloaded(overloaded, tight);
    }
    List<Integer> full = tight.stream().filter(link -> use.efficiency(link) >= FULL).toList();
    if (!full.isEmpty()) {
      return limit(
          full, "the pairs get all or nearly all that " + withRates(full) + " can carry", tight);
    }
    int first = tight.get(0);
    double lost = use.wasted(first).lost();
    String lifetime =
        lost < NOTABLE_LOSS
            ? ""
            : "; %s of the ebits of %s were lost in memory, so a longer lifetime would help too"
                .formatted(Words.percent(lost), name(first));
    return limit(tight, "ebits wait longest for those of " + withRates(tight) + lifetime, tight);
  }

  Limit overloaded(List<Overload> overloads, List<Integer> tight) {
    List<String> clauses = new ArrayList<>();
    for (Overload overload : overloads) {
      int link = overload.link();
      clauses.add(
          madeHz(link) == 0
              ? name(link) + " makes no ebits"
              : "%s makes %s but is asked for %s"
                  .formatted(
                      name(link), supply(link), rate(madeHz(link) / overload.servedShare())));
    }
    List<Integer> links = overloads.stream().map(Overload::link).toList();
    return limit(links, String.join("; ", Words.cutShort(clauses)), tight);
  }

  /** Takes the links that the evidence is about. The other tight ones are named after it. */
  private Limit limit(List<Integer> chief, String evidence, List<Integer> tight) {
    Set<Integer> indices = new LinkedHashSet<>(chief);
    List<String> others = tight.stream().filter(indices::add).map(this::name).toList();
    String rest = others.isEmpty() ? "" : "; ebits also wait for those of " + Words.list(others);
    List<Link> links = indices.stream().map(network.links()::get).toList();
    String subject = links.size() == 1 ? "A link limits" : links.size() + " links limit";
    return new Limit(
        Limit.Kind.LINK,
        links.stream()
            .map(link -> List.of(network.name(link.first()), network.name(link.second())))
            .toList(),
        List.of(),
        subject + " this run: " + evidence + rest + ".",
        madeHz(chief.get(0)) == 0 ? null : Easing.ofLinks(times.network(), links));
  }

  private String withRates(List<Integer> links) {
    return Words.list(links.stream().map(link -> name(link) + " (" + supply(link) + ")").toList());
  }

  private String supply(int link) {
    boolean outages = times.upShare(network.links().get(link)) < 1;
    boolean unusable = usableShare(network.links().get(link)) < 1;
    return rate(madeHz(link))
        + (unusable ? " of usable ebits" : "")
        + (outages ? " with its outages" : "");
  }

  private double madeHz(int link) {
    Link made = network.links().get(link);
    return made.rateHz() * times.upShare(made) * usableShare(made);
  }

  private double usableShare(Link link) {
    return LinkYield.usableShare(network, link, times.network().scenario().stepSeconds());
  }

  private String name(int link) {
    return times.network().name(network.links().get(link));
  }
}
