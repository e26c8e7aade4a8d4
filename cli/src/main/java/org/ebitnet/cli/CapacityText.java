package org.ebitnet.cli;

import static org.ebitnet.emulator.warning.QuantityText.number;
import static org.ebitnet.emulator.warning.QuantityText.rate;
import static org.ebitnet.emulator.warning.QuantityText.time;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Demand;
import org.ebitnet.study.Mean;
import org.ebitnet.study.RunSummaryJson;
import org.ebitnet.study.capacity.Capacity;
import org.ebitnet.study.capacity.CapacityQuestion;
import org.ebitnet.study.capacity.CapacitySearch;
import org.ebitnet.study.capacity.LimitingLinks;

/** The capacities that one search found with each seed, for people and as JSON. */
final class CapacityText {
  private static final String DASH = " - ";

  /** With the first seed's background pairs. */
  private final CapacityQuestion question;

  private final CapacitySearch search;
  private final List<Capacity> found;
  private final Capacity first;

  /** Of the first seed. */
  private final LimitingLinks limiting;

  CapacityText(CapacityQuestion question, List<Capacity> found, LimitingLinks limiting) {
    this.limiting = limiting;
    this.question = question;
    search = question.search();
    this.found = found;
    first = found.get(0);
  }

  void print(PrintWriter out) {
    out.printf(
        "The largest rate for %s, by the criterion '%s'%n%n",
        TextTable.safe(question.searchedText(DASH)), search.criterion());
    TextTable table =
        new TextTable(row("Fluid bound", Capacity::fluidBoundHz, Capacity::fluidBoundSumHz));
    table.add(row(first.run().policy(), Capacity::policyHz, Capacity::policySumHz));
    table.print(out);
    List<String> others = question.othersText(DASH);
    if (!others.isEmpty()) {
      out.println();
      others.forEach(sentence -> out.println(TextTable.safe(sentence)));
    }
    RunResult run = first.run();
    out.printf(
        "%nA rate passes if %s for %s (%s steps of %s).%n%s%n",
        search.condition(number(first.backlogLimit())),
        time(run.steps() * run.stepSeconds()),
        TextTable.count(run.steps()),
        time(run.stepSeconds()),
        found.size() == 1
            ? "One seed; --repeats gives an interval."
            : "Means of " + found.size() + " seeds, with 95% confidence intervals.");
    printLimitingLinks(out);
  }

  private String[] row(
      String name, ToDoubleFunction<Capacity> each, ToDoubleFunction<Capacity> sum) {
    return first.pairs() == 1
        ? new String[] {name, text(mean(each))}
        : new String[] {name, text(mean(each)), text(mean(sum)) + " in all"};
  }

  private void printLimitingLinks(PrintWriter out) {
    out.printf(
        "%nThe links that set the fluid bound%s, and what a tenth more rate would add to it%n%n",
        found.size() == 1 ? "" : " with the first seed");
    TextTable table = new TextTable("Link", "Rate", "Gain");
    limiting
        .links()
        .forEach(
            link ->
                table.add(
                    String.join(" - ", link.between()), rate(link.rateHz()), rate(link.gainHz())));
    if (limiting.links().size() > 1) {
      table.add("All together", "", rate(limiting.gainTogetherHz()));
    }
    table.print(out);
    out.printf(
        "%nThese limit the bound on that one rate. Another link may add more throughput or key:%n"
            + "`ebitnet run --explain` measures that.%n");
  }

  private void addLimitingLinks(ObjectNode json) {
    ArrayNode bottlenecks = json.putArray("bottlenecks");
    ArrayNode links = json.putArray("limitingLinks");
    for (LimitingLinks.LinkGain link : limiting.links()) {
      link.between().forEach(bottlenecks.addArray()::add);
      ObjectNode entry = links.addObject();
      link.between().forEach(entry.putArray("between")::add);
      entry.put("rateHz", link.rateHz()).put("gainHz", link.gainHz());
    }
    json.put("gainTogetherHz", limiting.gainTogetherHz());
  }

  ObjectNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("format", 1);
    json.put("policy", first.run().policy());
    addQuestion(json);
    put(json, "fluidBoundHz", mean(Capacity::fluidBoundHz));
    put(json, "policyHz", mean(Capacity::policyHz));
    put(json, "fluidBoundSumHz", mean(Capacity::fluidBoundSumHz));
    put(json, "policySumHz", mean(Capacity::policySumHz));
    json.put("failsAtZeroLoad", found.stream().anyMatch(Capacity::failsAtZeroLoad))
        .put("criterion", search.criterion().toString())
        .put("halvings", search.halvings());
    if (search.criterion() == CapacitySearch.Criterion.MET) {
      json.put("metShare", search.metShare());
    }
    addRun(json, first);
    addLimitingLinks(json);
    ArrayNode seeds = json.putArray("repeats");
    for (Capacity each : found) {
      addRun(
          seeds
              .addObject()
              .put("seed", each.run().seed())
              .put("fluidBoundHz", each.fluidBoundHz())
              .put("policyHz", each.policyHz())
              .put("failsAtZeroLoad", each.failsAtZeroLoad()),
          each);
    }
    return json;
  }

  private static void addRun(ObjectNode json, Capacity capacity) {
    RunResult run = capacity.run();
    json.put("steps", run.steps())
        .put("stepSeconds", run.stepSeconds())
        .put("durationSeconds", run.steps() * run.stepSeconds());
    RunSummaryJson.put(json, "backlogLimit", capacity.backlogLimit());
  }

  private static void put(ObjectNode json, String name, Mean mean) {
    json.put(name, mean.value());
    mean.margin().ifPresent(margin -> json.put(name + "Ci95", margin));
  }

  private void addQuestion(ObjectNode json) {
    json.put("searched", search.pairs().toString());
    ArrayNode searched = json.putArray("pairs");
    question.searched().forEach(pair -> question.ends(pair).forEach(searched.addArray()::add));
    ArrayNode others = json.putArray("otherPairs");
    for (Demand pair : question.others()) {
      ObjectNode entry = others.addObject();
      question.ends(pair).forEach(entry.putArray("pair")::add);
      boolean saturated = CapacityQuestion.isSaturated(pair);
      RunSummaryJson.put(entry, "demandHz", saturated ? Double.NaN : pair.traffic().rateHz());
      entry.put("saturated", saturated).put("background", pair.background());
    }
  }

  private Mean mean(ToDoubleFunction<Capacity> hertz) {
    return Mean.of(found.stream().mapToDouble(hertz).toArray());
  }

  private static String text(Mean mean) {
    String value = rate(mean.value());
    return mean.margin().isEmpty() ? value : value + " ± " + rate(mean.margin().getAsDouble());
  }
}
