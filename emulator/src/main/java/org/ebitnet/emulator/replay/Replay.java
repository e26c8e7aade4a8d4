package org.ebitnet.emulator.replay;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.ebitnet.agent.QuantumSwitch;
import org.ebitnet.emulator.Attempt;
import org.ebitnet.emulator.Emulation;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.RunOptions;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.host.MailLoop;
import org.ebitnet.emulator.host.MailLoop.Handling;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.MixedPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.View;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.wire.BeginStep;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Heralds;
import org.ebitnet.protocol.wire.LinkState;
import org.ebitnet.protocol.wire.Operation;
import org.ebitnet.protocol.wire.QubitEvent;
import org.ebitnet.protocol.wire.SwitchState;
import org.ebitnet.protocol.wire.TraceLine;

/**
 * Does a run again as far as a window, and records the window as JSON. A run is a pure function of
 * its scenario, so this works whichever engine did it. The steps before the window are run inline
 * and unwatched, and only their checkpoint is kept.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Replay {
  /** How the JSON begins, which tells it from a user's file. */
  public static final String START = "{\"replayFormat\":1,";

  /** The most steps that are run past the window, to see its last statuses arrive. */
  private static final int MOST_STEPS_AFTER = 2_000;

  private static final int BYTES_PER_FLIGHT = 40;
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final Scenario scenario;
  private final ReplayWindow window;
  private final Emulation emulation;
  private final FrameRecorder recorder;
  private final NewsInFlight news;
  private final List<String> frames = new ArrayList<>();
  private long frameBytes;

  /** The step under way, once the window is reached. */
  private int step = -1;

  private Replay(Scenario scenario, Policy policy, ReplayWindow window, boolean imperfect) {
    this.scenario = scenario;
    this.window = window;
    Policy mixed = MixedPolicy.of(policy, scenario.network());
    emulation = new Emulation(scenario, new WatchedPolicy(mixed, this::see, imperfect));
    recorder = new FrameRecorder(scenario, emulation.model(), mixed, imperfect);
    news = new NewsInFlight(emulation.model(), window);
  }

  /**
   * Takes the result of the run that is to be replayed.
   *
   * @throws BadInputException if the window proves too large
   * @throws RunFailedException if the policy does not repeat its decisions
   */
  public static String record(
      Scenario scenario, Policy policy, ReplayWindow window, RunResult result) {
    try {
      return new Replay(scenario, policy, window, Figures.isImperfect(result.lowestFidelity()))
          .record(result);
    } catch (RuntimeException cause) {
      throw Emulation.failure(cause);
    }
  }

  private String record(RunResult result) {
    Checkpoint start =
        window.from() == 0
            ? Checkpoint.getDefaultInstance()
            : run(Checkpoint.getDefaultInstance(), window.from(), false);
    start.getStatesMap().entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(state -> addHeraldsInFlight(state.getKey(), state.getValue().getSwitch()));
    long end = (long) window.until() + Math.min(MOST_STEPS_AFTER, result.information().maxAge());
    requireSameBacklog(run(start, (int) Math.min(scenario.steps(), end), true), result);
    String controller = result.information().controllerAt();
    return START
        + "\"digest\":%s,\"stepSeconds\":%s,\"lateHeralding\":%s,\"switches\":%s,\"controllerAt\":%s,\"flights\":%s,\"frames\":[%s]}"
            .formatted(
                json(result.digest()),
                json(scenario.stepSeconds()),
                emulation.model().lateHeralding(),
                json(emulation.switches()),
                controller == null ? null : Integer.valueOf(scenario.network().indexOf(controller)),
                json(news.flights()),
                String.join(",", frames));
  }

  /** Runs from a checkpoint until so many steps are done, and gives the checkpoint there. */
  private Checkpoint run(Checkpoint from, int stepsDone, boolean watched) {
    List<Checkpoint> reached = new ArrayList<>();
    Attempt attempt = new Attempt(from, stepsDone, RunOptions.QUIET, reached::add);
    // The clock of a traced run skips no step, and has each one closed before the next begins.
    Attempt ofClock =
        watched
            ? new Attempt(from, stepsDone, new RunOptions(done -> {}, line -> {}), reached::add)
            : attempt;
    MailLoop loop =
        new MailLoop(
            emulation.addresses(),
            address -> emulation.machine(address, address == Address.CLOCK ? ofClock : attempt));
    if (watched) {
      for (int node : emulation.switches()) {
        ((QuantumSwitch) loop.machine(node)).showTo(recorder);
      }
    }
    MailLoop.Watcher onTheWay = watched ? this::watch : envelope -> Handling.DELIVER;
    loop.post(Emulation.START);
    loop.run(envelope -> reached.isEmpty() ? onTheWay.see(envelope) : Handling.STOP);
    if (watched) {
      endStep();
    }
    return reached.get(0);
  }

  /** Notes a message. Those of the trace go no further. */
  private Handling watch(Envelope envelope) {
    Message message = envelope.message();
    if (message instanceof Operation operation) {
      recorder.events.add(envelope.sender(), operation);
    } else if (message instanceof QubitEvent event) {
      recorder.events.add(envelope.sender(), event);
    } else if (message instanceof Delivery delivery) {
      news.add(Math.max(View.CONTROLLER, envelope.receiver()), delivery);
    } else if (message instanceof Heralds heralds) {
      news.add(envelope.sender(), envelope.receiver(), heralds);
    } else if (message instanceof BeginStep begin && begin.getStep() != step) {
      endStep();
      step = begin.getStep();
    }
    return message instanceof Operation
            || message instanceof QubitEvent
            || message instanceof TraceLine
        ? Handling.DROP
        : Handling.DELIVER;
  }

  private void see(View view) {
    if (inWindow()) {
      recorder.see(view);
    }
  }

  private void endStep() {
    if (inWindow()) {
      String frame = json(recorder.take(step));
      frameBytes += frame.length();
      if (frameBytes + (long) BYTES_PER_FLIGHT * news.flights().size() > ReplayWindow.MOST_BYTES) {
        throw window.tooLarge(frames.size());
      }
      frames.add(frame);
    }
  }

  private boolean inWindow() {
    return step >= window.from() && step < window.until();
  }

  private void addHeraldsInFlight(int node, SwitchState state) {
    for (LinkState link : state.getLinksList()) {
      link.getInFlightList().forEach(heralds -> news.add(link.getNeighbour(), node, heralds));
    }
  }

  /** A policy that keeps state of its own would make this the replay of some other run. */
  private static void requireSameBacklog(Checkpoint end, RunResult result) {
    RunResult.Series series = result.backlog();
    for (int point = 0; point < end.getStepsDone() / series.stepsPerPoint(); point++) {
      if (end.getBacklog().getSums(point) / series.stepsPerPoint() != series.mean().get(point)) {
        throw new RunFailedException(
            "the run cannot be replayed, since the policy %s did not repeat its decisions; it must depend on its view alone"
                .formatted(result.policy()));
      }
    }
  }

  private static String json(Object value) {
    try {
      return JSON.writeValueAsString(value);
    } catch (JsonProcessingException cause) {
      throw new IllegalStateException(cause);
    }
  }
}
