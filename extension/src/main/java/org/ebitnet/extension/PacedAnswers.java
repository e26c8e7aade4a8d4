package org.ebitnet.extension;

import java.time.Duration;
import java.util.List;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.ForwardingView;
import org.ebitnet.policy.PendingOrders;
import org.ebitnet.policy.View;
import org.jspecify.annotations.Nullable;

/**
 * The answers of a program that nobody waits for. It has one view at a time. Its answer is given in
 * the first step that begins after it has come, and it is then sent that step's view.
 */
final class PacedAnswers implements Answer.Source {
  /** A view as it is once an answer has been given, and before its orders are carried out. */
  private record Answered(View whole, Decision decision) implements ForwardingView {
    @Override
    public double[] memory() {
      return decision.memory();
    }

    @Override
    public List<PendingOrders> pendingOrders() {
      return decision.ordersTheSameAs(Decision.NONE)
          ? List.of()
          : List.of(new PendingOrders(step(), decision));
    }
  }

  private final Conversation program;
  private final Briefing briefing;
  private final @Nullable List<Integer> sources;
  private final Pace pace;
  private final Duration timeout;

  /** The step of the view that it has, or -1, and when that was sent. */
  private int shown = -1;

  private long sentNanos;
  private int longestWait;
  private boolean ended;

  PacedAnswers(
      Conversation program,
      Briefing briefing,
      @Nullable List<Integer> sources,
      Pace pace,
      Duration timeout) {
    this.program = program;
    this.briefing = briefing;
    this.sources = sources;
    this.pace = pace;
    this.timeout = timeout;
  }

  @Override
  public @Nullable Answer in(View view) {
    if (ended) {
      return null;
    }
    if (shown < 0) {
      show(view);
      return null;
    }
    Conversation.Reply reply = program.reply(Duration.ZERO);
    if (reply == null) {
      return pace.clock.nanos() - sentNanos > timeout.toNanos()
          ? end(view.step(), "gave no answer within " + timeout.toMillis() / 1000.0 + " s")
          : null;
    }
    String line = reply.line();
    if (line == null) {
      return end(view.step(), "ended, or closed its input or output");
    }
    // Steps that run slower than their pace would otherwise make the program look quicker than it
    // is.
    if (reply.nanos() - sentNanos > (view.step() - shown) * pace.stepNanos) {
      return null;
    }
    Answer answer = Briefing.understood(() -> Answer.read(briefing, shown, view.step(), line));
    longestWait = Math.max(longestWait, view.step() - shown);
    show(new Answered(view, answer.decision()));
    return answer;
  }

  @Override
  public @Nullable Answer atEnd(int steps) {
    if (ended || shown < 0) {
      return null;
    }
    Conversation.Reply reply = program.reply(PolicyProcess.GRACE);
    // The last view is nearly always unanswered. That matters only if the wait is long, and unlike
    // the others.
    boolean overdue =
        steps - shown > Math.max(AttachedSwitch.NOTABLE_SILENCE * steps, 3.0 * (longestWait + 1));
    return reply == null || overdue ? end(steps, "had not answered when the run ended") : null;
  }

  private void show(View view) {
    String text = briefing.view(view, sources);
    shown = view.step();
    sentNanos = pace.clock.nanos();
    program.send(text);
  }

  private Answer end(int step, String reason) {
    ended = true;
    return Answer.end(shown, step, reason);
  }
}
