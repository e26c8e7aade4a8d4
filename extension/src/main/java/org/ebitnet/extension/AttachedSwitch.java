package org.ebitnet.extension;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ebitnet.policy.AttachedPolicy;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.jspecify.annotations.Nullable;

/** The policy of one switch that a program, or a record of its answers, decides for. */
final class AttachedSwitch implements AttachedPolicy {
  /** A switch that waits for one answer for this share of a run has hardly been measured. */
  static final double NOTABLE_SILENCE = 0.05;

  final Attachment attachment;
  private final Answer.Source source;
  private final Consumer<Answer> log;
  private final int decisionSteps;

  /** By the step in which each was given. A lost JVM takes the run back to an earlier step. */
  private final NavigableMap<Integer, Answer> recent = new TreeMap<>();

  private int lastStep = -1;
  private final LongSummaryStatistics lateness = new LongSummaryStatistics();
  private @Nullable Answer end;

  AttachedSwitch(Attachment attachment, Answer.Source source, Consumer<Answer> log) {
    this.attachment = attachment;
    this.source = source;
    this.log = log;
    decisionSteps = attachment.briefing().names.model.decisionSteps(attachment.node());
  }

  @Override
  public String name() {
    return attachment.declaration().name();
  }

  @Override
  public Sight sight() {
    return attachment.declaration().sight();
  }

  @Override
  public List<String> optionNames() {
    return attachment.declaration().optionNames();
  }

  @Override
  public boolean usesQubits() {
    return attachment.declaration().usesQubits();
  }

  @Override
  public boolean purifies() {
    return attachment.declaration().purifies();
  }

  @Override
  public Optional<List<Integer>> subscriptions(int node) {
    return Optional.ofNullable(attachment.sources());
  }

  @Override
  public synchronized Decision decide(View view) {
    if (view.step() > lastStep) {
      lastStep = view.step();
      take(source.in(view));
    }
    Map.Entry<Integer, Answer> last = recent.floorEntry(view.step());
    return last == null ? Decision.NONE : last.getValue().decisionIn(view.step());
  }

  synchronized void finish(int steps) {
    take(source.atEnd(steps));
  }

  /** Its entry in the field {@code attached} of a result. */
  synchronized ObjectNode json() {
    boolean any = lateness.getCount() > 0;
    return JsonNodeFactory.instance
        .objectNode()
        .put("node", attachment.name())
        .put("policy", name())
        .put("answers", lateness.getCount())
        .put("meanLatenessSteps", any ? Double.valueOf(lateness.getAverage()) : null)
        .put("maxLatenessSteps", any ? Long.valueOf(lateness.getMax()) : null)
        .put("endedInStep", end == null ? null : Integer.valueOf(end.view()));
  }

  synchronized Optional<String> warning() {
    return Optional.ofNullable(end)
        .map(
            last ->
                "the program attached to '%s' %s after the view of step %d, so that switch had no new orders from then on; see its own messages, or raise --external-timeout"
                    .formatted(attachment.name(), last.ended(), last.view()))
        .or(this::longSilence);
  }

  /** The mean is over answers, so one long wait hardly moves it. */
  private Optional<String> longSilence() {
    long longest = lateness.getMax();
    double ofOthers = (double) (lateness.getSum() - longest) / (double) (lateness.getCount() - 1);
    return lateness.getCount() > 1
            && longest > NOTABLE_SILENCE * lastStep
            && longest > 10 * ofOthers
        ? Optional.of(
            "the program attached to '%s' once took %d of the run's %d steps to answer, which its mean lateness hides; find what held it up, or run for longer"
                .formatted(attachment.name(), longest, lastStep + 1))
        : Optional.empty();
  }

  private void take(@Nullable Answer answer) {
    if (answer == null) {
      return;
    }
    log.accept(answer);
    if (answer.ended().isEmpty()) {
      lateness.accept((long) answer.step() - answer.view() + decisionSteps);
    } else {
      end = answer;
    }
    recent.put(answer.step(), answer);
    Integer oldestNeeded = recent.floorKey(answer.step() - STEPS_REMEMBERED);
    if (oldestNeeded != null) {
      recent.headMap(oldestNeeded).clear();
    }
  }
}
