package org.ebitnet.model.random;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.model.Failures;
import org.ebitnet.model.Link;
import org.ebitnet.model.Profile;
import org.ebitnet.model.Window;
import org.jspecify.annotations.Nullable;

/**
 * The factor of one link's rate in each step of a run: that of its profile, but 0 in an outage or a
 * failure. It follows from the scenario and the seed, and is quickest when steps rise. For one
 * thread.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class LinkFactor {
  private final List<Window> outages;
  private final @Nullable Profile profile;
  private final @Nullable Failures failures;
  private final long failureKey;

  /** The span up or down that was last looked at: its number, and its steps. */
  private long span;

  private Window spanSteps = new Window(0, 0);

  public LinkFactor(Link link, Streams streams) {
    outages = link.outages();
    profile = link.profile().orElse(null);
    failures = link.failures().orElse(null);
    failureKey = streams.key(Streams.Purpose.FAILURE, link.first(), link.second());
  }

  public double in(int step) {
    if (Window.anyContains(outages, step) || (failures != null && !isUp(failures, step))) {
      return 0;
    }
    return profile == null ? 1 : profile.factorIn(step);
  }

  /** The first later step whose factor may differ; {@link Window#FOREVER} if there is none. */
  public int nextChangeAfter(int step) {
    int next = profile == null ? Window.FOREVER : profile.nextPointAfter(step);
    for (Window outage : outages) {
      if (outage.until() > step) {
        next = Math.min(next, outage.from() > step ? outage.from() : outage.until());
      }
    }
    if (failures != null) {
      moveTo(failures, step);
      next = Math.min(next, spanSteps.until());
    }
    return next;
  }

  /** The mean factor of the steps from one up to, but not including, a later one. */
  public double mean(int from, int until) {
    double sum = 0;
    for (int step = from; step < until; ) {
      double factor = in(step);
      int next = Math.min(until, nextChangeAfter(step));
      sum += factor * (next - step);
      step = next;
    }
    return sum / (until - from);
  }

  /** The spans of a run of so many steps in which the factor is 0, in order. */
  public List<Window> spansDown(int steps) {
    List<Window> spans = new ArrayList<>();
    for (int step = 0; step < steps; ) {
      int from = step;
      while (step < steps && in(step) == 0) {
        step = Math.min(steps, nextChangeAfter(step));
      }
      if (step > from) {
        spans.add(new Window(from, step));
      } else {
        step = nextChangeAfter(step);
      }
    }
    return spans;
  }

  private boolean isUp(Failures means, int step) {
    moveTo(means, step);
    return isUp(means);
  }

  /**
   * The first span is up with the long-run share. A geometric span has no memory, so it needs no
   * other correction.
   */
  private boolean isUp(Failures means) {
    boolean startsUp = Streams.uniform(Streams.at(failureKey, 0)) < means.upShare();
    return startsUp == (span % 2 == 1);
  }

  private void moveTo(Failures means, int step) {
    if (step < spanSteps.from()) {
      span = 0;
      spanSteps = new Window(0, 0);
    }
    while (spanSteps.until() <= step) {
      span++;
      double mean = isUp(means) ? means.meanUpSteps() : means.meanDownSteps();
      double draw = Streams.uniform(Streams.at(failureKey, span));
      double length = 1 + Math.floor(StrictMath.log1p(-draw) / StrictMath.log1p(-1 / mean));
      spanSteps =
          new Window(spanSteps.until(), (int) Math.min(Window.FOREVER, spanSteps.until() + length));
    }
  }
}
