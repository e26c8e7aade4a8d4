package org.ebitnet.emulator;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.agent.QuantumSwitch;
import org.ebitnet.agent.memory.QubitPool;
import org.ebitnet.controller.Controller;
import org.ebitnet.decider.RunContext;
import org.ebitnet.emulator.channel.ClassicalChannel;
import org.ebitnet.emulator.channel.Reach;
import org.ebitnet.emulator.clock.Clock;
import org.ebitnet.emulator.partition.Partition;
import org.ebitnet.emulator.partition.PartitionedSwitch;
import org.ebitnet.emulator.partition.Partitions;
import org.ebitnet.emulator.partition.Placement;
import org.ebitnet.emulator.trace.TracedMachine;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.HardwareCheck;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.Resume;
import org.jspecify.annotations.Nullable;

/**
 * The machines of one run, for an engine to host. An engine makes one for each address, delivers
 * {@link #START} and all that follows, and summarises the last checkpoint. Immutable.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Emulation {
  /** The message that sets an attempt going. */
  public static final Envelope START =
      new Envelope(Address.RECORDER, Address.CLOCK, Resume.getDefaultInstance());

  private final RunContext context;
  private final Reach reach;
  private final QubitPool shared;

  /** Null where one clock and one channel serve all switches. */
  private final @Nullable Partitions partitions;

  public Emulation(Scenario scenario, Policy policy) {
    context = RunContext.of(scenario, policy);
    HardwareCheck.requireConsistent(context.model());
    if (!context.policy().purifies()) {
      HardwareCheck.requireReachableFidelities(context.model());
    }
    reach = new Reach(context);
    shared = new QubitPool(context);
    partitions = null;
  }

  private Emulation(Emulation whole, Partitions partitions) {
    context = whole.context;
    reach = whole.reach;
    shared = new QubitPool(context);
    this.partitions = partitions;
  }

  /**
   * The same run for switches on several hosts. Under a local policy each host then gets a
   * partition: a clock and a channel of its own. With late heralding even a lone one pays, since it
   * lets switches sleep. A trace lists the messages of the one clock and channel, so a traced run
   * is left as it is. Either can start from the other's checkpoints.
   */
  public Emulation spreadOver(IntUnaryOperator hostOfSwitch, boolean traced) {
    Partitions divided = new Partitions(context.graph(), hostOfSwitch);
    boolean needless = divided.count() == 1 && !context.model().lateHeralding();
    return traced || context.policy().sight().central() || needless
        ? this
        : new Emulation(this, divided);
  }

  /**
   * The same, but with each host's switches divided further where that is quicker.
   *
   * @param cores how many partitions should be able to run at once
   */
  public Emulation hostedBy(IntUnaryOperator hostOfSwitch, int cores, boolean traced) {
    int parts =
        traced || context.policy().sight().central()
            ? 1
            : Partitions.countFor(context, reach, cores);
    if (parts == 1) {
      return spreadOver(hostOfSwitch, traced);
    }
    int[] partOf = Placement.of(context.model(), parts);
    return spreadOver(node -> hostOfSwitch.applyAsInt(node) * parts + partOf[node], false);
  }

  /** A switch whose host must also host the machine at an address; below 0 if any host may. */
  public int switchBeside(int address) {
    return partitions == null || partitions.at(address) < 0
        ? address
        : partitions.switchesOf(partitions.at(address))[0];
  }

  public NetworkModel model() {
    return context.model();
  }

  /** The addresses of the switches. */
  public int[] switches() {
    return context.graph().switches();
  }

  /**
   * The addresses of the other machines: a controller and a channel only if the policy needs them.
   */
  public int[] services() {
    if (partitions != null) {
      return IntStream.concat(
              IntStream.of(Address.RECORDER, Address.CLOCK), Arrays.stream(partitions.addresses()))
          .toArray();
    }
    return switch (context.policy().sight()) {
      case OWN_QUEUES -> new int[] {Address.RECORDER, Address.CLOCK};
      case LOCAL -> new int[] {Address.RECORDER, Address.CHANNEL, Address.CLOCK};
      case PARTIAL, FULL ->
          new int[] {Address.RECORDER, Address.CONTROLLER, Address.CHANNEL, Address.CLOCK};
    };
  }

  /** Every address, in rising order. */
  public int[] addresses() {
    return IntStream.concat(Arrays.stream(services()), Arrays.stream(switches()))
        .sorted()
        .toArray();
  }

  /**
   * Refuses to host the machines at some addresses, given in rising order, if they cannot fit in
   * this JVM.
   */
  void requireRoomFor(int[] addresses) {
    HeraldMemoryCheck.require(context, node -> Arrays.binarySearch(addresses, node) >= 0);
  }

  /** A new machine, in the state that the attempt starts from. */
  public Machine machine(int address, Attempt attempt) {
    MachineState state =
        attempt.from().getStatesOrDefault(address, MachineState.getDefaultInstance());
    Machine machine =
        switch (address) {
          case Address.RECORDER -> recorder(attempt);
          case Address.CLOCK -> clock(attempt, state);
          case Address.CHANNEL -> new ClassicalChannel(context, reach, state);
          case Address.CONTROLLER -> new Controller(context, reach.unheardBy(address), state);
          default -> switchOrPartition(address, attempt, state);
        };
    return attempt.traced() && address != Address.RECORDER
        ? new TracedMachine(context, address, machine)
        : machine;
  }

  /** The result of the run that ended in this checkpoint. */
  public RunResult summarise(
      Checkpoint last, String engine, RunResult.@Nullable Cluster cluster, double loopSeconds) {
    return new Summary(context, reach, last).result(engine, cluster, loopSeconds);
  }

  /** What an engine throws when a machine has thrown {@code cause}. */
  public static RuntimeException failure(Throwable cause) {
    if (cause instanceof RunFailedException || cause instanceof BadInputException) {
      return (RuntimeException) cause;
    }
    return new RunFailedException("the run failed: " + cause, cause);
  }

  /** Where there are partitions, the clock's address reports nothing. */
  private Machine recorder(Attempt attempt) {
    return new Recorder(
        context.scenario(), addresses().length - (partitions == null ? 1 : 2), attempt);
  }

  /**
   * Where there are partitions, the clock's address only tells them to go on after a collection.
   */
  private Machine clock(Attempt attempt, MachineState state) {
    if (partitions != null) {
      int[] clocks = partitions.addresses();
      return (sender, resume, outbox) ->
          Arrays.stream(clocks).forEach(clock -> outbox.send(clock, resume));
    }
    int[] called =
        Arrays.stream(addresses())
            .filter(address -> address != Address.CLOCK && address != Address.RECORDER)
            .toArray();
    return new Clock(context, called, attempt.timetable(), state.getCoordination());
  }

  private Machine switchOrPartition(int address, Attempt attempt, MachineState state) {
    if (partitions != null && partitions.at(address) >= 0) {
      return new Partition(
          context, reach, partitions, partitions.at(address), attempt.from(), attempt.timetable());
    }
    Machine machine =
        new QuantumSwitch(
            context, shared, address, reach.unheardBy(address), attempt.traced(), state);
    return partitions == null || context.model().lateHeralding()
        ? machine
        : new PartitionedSwitch(machine, partitions, address, false);
  }
}
