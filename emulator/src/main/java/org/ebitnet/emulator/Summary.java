package org.ebitnet.emulator;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ebitnet.agent.Histograms;
import org.ebitnet.decider.RunContext;
import org.ebitnet.emulator.Stalls.Stall;
import org.ebitnet.emulator.channel.Reach;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Werner;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.RequestCounts;
import org.ebitnet.protocol.wire.SwitchState;
import org.jspecify.annotations.Nullable;

/** Makes a run's result from its last checkpoint, and refuses one whose counts do not balance. */
final class Summary {
  private final RunContext context;
  private final Scenario scenario;
  private final Reach reach;
  private final FinalState end;
  private final LedgerSummary ledgers;

  Summary(RunContext context, Reach reach, Checkpoint last) {
    end = new FinalState(context, reach, last);
    this.reach = reach;
    this.context = context;

    scenario = context.scenario();
    ledgers =
        new LedgerSummary(
            context, Arrays.stream(context.graph().switches()).mapToObj(end::switchAt).toList());
  }

  RunResult result(String engine, RunResult.@Nullable Cluster cluster, double loopSeconds) {
    RunResult components = components(engine, cluster, loopSeconds);
    RunResult result = components.withFigures(Figures.measure(end, components));
    RouteSpans times = end.progress().times();
    Stalls evidence = new Stalls(times, result);
    List<Stall> stalls = evidence.all();
    return result
        .withMoreWarnings(new StallWarnings(end, result).warnings(stalls))
        .withMoreWarnings(
            RunWarnings.after(times.network(), context.policy(), result, evidence, stalls));
  }

  private RunResult components(
      String engine, RunResult.@Nullable Cluster cluster, double loopSeconds) {
    List<PairSummary> summaries =
        IntStream.range(0, scenario.demands().size()).mapToObj(this::pair).toList();
    List<RunResult.Pair> pairs = summaries.stream().map(PairSummary::result).toList();
    double[] backlogs = figures(pairs, RunResult.Pair::meanBacklog);
    double throughputPerStep = pairs.stream().mapToDouble(RunResult.Pair::throughputPerStep).sum();
    Map<Long, Long> fidelityBins = new TreeMap<>();
    summaries.forEach(
        pair ->
            pair.fidelityBins.forEach((bin, count) -> fidelityBins.merge(bin, count, Long::sum)));
    double parameterSum = summaries.stream().mapToDouble(pair -> pair.parameterSum).sum();
    RunResult.Ebits ebits = ledgers.ebits();
    MachineState channel =
        end.last().getStatesOrDefault(Address.CHANNEL, MachineState.getDefaultInstance());
    return new RunResult(
        RunResult.FORMAT,
        HexFormat.of().toHexDigits(end.total(state -> state.getSwitch().getDigest())),
        engine,
        cluster == null ? 1 : cluster.placement().size(),
        context.policy().name(),
        scenario.seed(),
        scenario.steps(),
        scenario.warmup(),
        scenario.stepSeconds(),
        backlogs.length == 0 ? Double.NaN : Arrays.stream(backlogs).sum() / backlogs.length,
        backlogs.length == 0 ? RunResult.NONE : end.last().getBacklog().getPeakAfterWarmup(),
        throughputPerStep,
        ebits,
        demands(summaries, pairs, ebits.consumed()),
        ledgers.orders(),
        new RunResult.Solver(
            end.total(state -> state.getDecider().getSolves()),
            end.total(state -> state.getDecider().getUnproven())),
        InformationSummary.of(context, reach, channel.getChannel()),
        new RunResult.Messages(
            end.total(state -> state.getSent().getMessages()) + ledgers.heralds().sent(),
            end.total(state -> state.getSent().getBytes()) + ledgers.heralds().bytes()),
        pairs,
        Arrays.stream(context.graph().switches()).mapToObj(this::memory).toList(),
        new BacklogSeries(scenario, end.last().getBacklog()).result(),
        cluster,
        new RunResult.Timing(loopSeconds, scenario.steps() / loopSeconds),
        throughputPerStep / scenario.stepSeconds(),
        Werner.fidelity(PairSummary.meanParameter(parameterSum, fidelityBins)),
        Arrays.stream(figures(pairs, RunResult.Pair::lowestFidelity)).min().orElse(Double.NaN),
        pairs.stream().mapToDouble(RunResult.Pair::secretKeyHz).sum(),
        PairSummary.histogram(fidelityBins),
        ledgers.qubits(),
        ledgers.heralding(),
        new RunResult.Messages(
            end.total(state -> state.getCoordination().getMessages()),
            end.total(state -> state.getCoordination().getBytes())),
        List.of(),
        new LinkSummary(context, end::switchAt).links());
  }

  private PairSummary pair(int pair) {
    Demand demand = scenario.demands().get(pair);
    LedgerSummary.require(
        context.model().lateHeralding()
            || end.pairAt(demand.first(), pair).getWaiting()
                == end.pairAt(demand.second(), pair).getWaiting(),
        "the ends of a pair disagree");
    return new PairSummary(context, pair, end.pair(pair));
  }

  private RunResult.Demands demands(
      List<PairSummary> summaries, List<RunResult.Pair> pairs, long delivered) {
    RunResult.Demands demands =
        new RunResult.Demands(
            pairs.stream().mapToLong(RunResult.Pair::arrived).sum(),
            pairs.stream().mapToLong(RunResult.Pair::served).sum(),
            pairs.stream().mapToLong(RunResult.Pair::waiting).sum());
    RequestCounts counts = end.allRequests().counts();
    long ahead = summaries.stream().mapToLong(PairSummary::deliveredAhead).sum();
    LedgerSummary.require(
        demands.arrived() + counts.getLapsed()
                == demands.served() + counts.getWithdrawn() + demands.waiting()
            && demands.served() + ahead + counts.getUnclaimed() == delivered,
        "demands are not conserved");
    return demands;
  }

  /** One figure of each pair that has a value for it. */
  private static double[] figures(
      List<RunResult.Pair> pairs, ToDoubleFunction<RunResult.Pair> figure) {
    return pairs.stream().mapToDouble(figure).filter(value -> !Double.isNaN(value)).toArray();
  }

  private RunResult.Memory memory(int node) {
    SwitchState state = end.switchAt(node);
    return new RunResult.Memory(
        scenario.network().name(node),
        state.getStoredSum() / (scenario.steps() - scenario.warmup()),
        state.getPeakQubits(),
        Histograms.percentile(state.getQubits(), 99));
  }
}
