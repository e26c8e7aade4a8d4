package org.ebitnet.emulator;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.ebitnet.agent.Histograms;
import org.ebitnet.decider.RunContext;
import org.ebitnet.emulator.RunResult.Demands;
import org.ebitnet.emulator.RunResult.Ebits;
import org.ebitnet.emulator.RunResult.Pair;
import org.ebitnet.emulator.channel.Reach;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Scenario;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.Ledger;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.PairState;
import org.ebitnet.protocol.wire.SwitchState;
import org.jspecify.annotations.Nullable;

/** Makes a run's result from its last checkpoint, and refuses one whose books do not balance. */
final class Summary {
  private final RunContext context;
  private final Scenario scenario;
  private final Checkpoint last;
  private final List<MachineState> states;
  private final double measuredSteps;

  Summary(RunContext context, Checkpoint last) {
    this.context = context;
    this.last = last;
    scenario = context.scenario();
    states = List.copyOf(last.getStatesMap().values());
    measuredSteps = scenario.steps() - scenario.warmup();
  }

  RunResult result(
      Reach reach, String engine, RunResult.@Nullable Cluster cluster, double loopSeconds) {
    List<Pair> pairs = IntStream.range(0, scenario.demands().size()).mapToObj(this::pair).toList();
    Demands demands =
        new Demands(
            pairs.stream().mapToLong(Pair::arrived).sum(),
            pairs.stream().mapToLong(Pair::served).sum(),
            pairs.stream().mapToLong(Pair::waiting).sum());
    Ebits ebits =
        new Ebits(
            booked(Ledger::getGenerated),
            booked(Ledger::getLost),
            booked(Ledger::getSwapped),
            booked(Ledger::getConsumed),
            booked(Ledger::getWasted),
            stored());
    require(
        ebits.generated()
            == ebits.lost() + ebits.swapped() + ebits.consumed() + ebits.wasted() + ebits.stored(),
        "ebits are not conserved");
    require(
        demands.arrived() == demands.served() + demands.waiting()
            && demands.served() == ebits.consumed(),
        "demands are not conserved");
    MachineState channel =
        last.getStatesOrDefault(Address.CHANNEL, MachineState.getDefaultInstance());
    return new RunResult(
        RunResult.FORMAT,
        HexFormat.of().toHexDigits(total(state -> state.getSwitch().getDigest())),
        engine,
        cluster == null ? 1 : cluster.placement().size(),
        context.policy().name(),
        scenario.seed(),
        scenario.steps(),
        scenario.warmup(),
        scenario.stepSeconds(),
        pairs.stream().mapToDouble(Pair::meanBacklog).sum() / pairs.size(),
        last.getBacklog().getPeakAfterWarmup(),
        pairs.stream().mapToDouble(Pair::throughputPerStep).sum(),
        ebits,
        demands,
        orders(),
        new RunResult.Solver(
            total(state -> state.getDecider().getSolves()),
            total(state -> state.getDecider().getUnproven())),
        InformationSummary.of(context, reach, channel.getChannel()),
        new RunResult.Messages(
            total(state -> state.getSent().getMessages()),
            total(state -> state.getSent().getBytes())),
        pairs,
        Arrays.stream(context.graph().switches()).mapToObj(this::memory).toList(),
        new BacklogSeries(scenario, last.getBacklog()).result(),
        cluster,
        new RunResult.Timing(loopSeconds, scenario.steps() / loopSeconds));
  }

  private Pair pair(int pair) {
    Demand demand = scenario.demands().get(pair);
    PairState state = pairAt(Math.min(demand.first(), demand.second()), pair);
    require(
        state.getWaiting() == pairAt(Math.max(demand.first(), demand.second()), pair).getWaiting(),
        "the ends of a pair disagree");
    long served = state.getWaits().getCountsList().stream().mapToLong(Long::longValue).sum();
    return new Pair(
        List.of(scenario.network().name(demand.first()), scenario.network().name(demand.second())),
        context.model().demandRate(pair),
        state.getBacklogSum() / measuredSteps,
        served / measuredSteps,
        served == 0 ? 0 : state.getWaitSum() / (double) served,
        Histograms.percentile(state.getWaits(), 50),
        Histograms.percentile(state.getWaits(), 90),
        Histograms.percentile(state.getWaits(), 99),
        state.getLongestWait(),
        state.getArrived(),
        state.getServed(),
        state.getWaiting());
  }

  private PairState pairAt(int node, int pair) {
    return switchAt(node).getPairsList().stream()
        .filter(state -> state.getPair() == pair)
        .findFirst()
        .orElseThrow();
  }

  private RunResult.Memory memory(int node) {
    SwitchState state = switchAt(node);
    return new RunResult.Memory(
        scenario.network().name(node),
        state.getStoredSum() / measuredSteps,
        state.getPeakQubits(),
        Histograms.percentile(state.getQubits(), 99));
  }

  private RunResult.Orders orders() {
    long noEbit = booked(Ledger::getNoEbit);
    long lostConflict = booked(Ledger::getLostConflict);
    long noDemand = booked(Ledger::getNoDemand);
    return new RunResult.Orders(
        booked(Ledger::getIssued),
        noEbit + lostConflict + noDemand,
        noEbit,
        lostConflict,
        noDemand);
  }

  /** Each stocked queue must be reported twice, with one count. */
  private long stored() {
    Map<Integer, Long> unmatched = new TreeMap<>();
    long stored = 0;
    for (MachineState state : states) {
      for (int i = 0; i < state.getSwitch().getQueuesCount(); i++) {
        long ebits = state.getSwitch().getEbits(i);
        if (unmatched.remove(state.getSwitch().getQueues(i), ebits)) {
          stored += ebits;
        } else {
          unmatched.put(state.getSwitch().getQueues(i), ebits);
        }
      }
    }
    require(unmatched.isEmpty(), "the ends of a queue disagree");
    return stored;
  }

  private SwitchState switchAt(int node) {
    return last.getStatesOrThrow(node).getSwitch();
  }

  private long booked(ToLongFunction<Ledger> counter) {
    return total(state -> counter.applyAsLong(state.getSwitch().getLedger()));
  }

  private long total(ToLongFunction<MachineState> counter) {
    return states.stream().mapToLong(counter).sum();
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise + " at the end of the run");
    }
  }
}
