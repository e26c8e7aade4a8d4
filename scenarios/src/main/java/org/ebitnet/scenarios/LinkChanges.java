package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ebitnet.model.Failures;
import org.ebitnet.model.Link;
import org.ebitnet.model.Profile;
import org.ebitnet.scenarios.StepSpan.Round;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads a link's {@code failures} and {@code profile}. */
final class LinkChanges {
  private final ReaderContext context;
  private final @Nullable Failures commonFailures;
  private long points;

  LinkChanges(Field network, ReaderContext context) {
    this.context = context;
    commonFailures = failures(network.get("failures"));
  }

  Link addTo(Link link, Field entry) {
    Field failures = entry.get("failures");
    Field profile = entry.get("profile");
    if (commonFailures == null && !failures.present() && !profile.present()) {
      return link;
    }
    return link.withFailures(failures.present() ? failures(failures) : commonFailures)
        .withProfile(profile.present() ? profile(profile, link) : null);
  }

  private @Nullable Failures failures(Field section) {
    if (!section.present() || Numbers.isInfinity(section.get("up").text())) {
      return null;
    }
    Field down = section.get("down");
    boolean never = Numbers.isNumber(down.text()) ? down.real() == 0 : StepSpan.seconds(down) == 0;
    return never
        ? null
        : new Failures(context.spans.mean(section.get("up")), context.spans.mean(down));
  }

  private Profile profile(Field section, Link link) {
    Field file = section.get("file");
    if (file.present() == section.get("points").present()) {
      throw section.error("give one of points and file, as in {points: [[0s, 0], [2s, 1]]}.");
    }
    List<ProfileTable.Row> rows = file.present() ? stored(file) : listed(section.get("points"));
    if (rows.get(0).steps(context.stepSeconds) != 0) {
      throw rows.get(0)
          .origin()
          .error(
              "a profile's first time must be 0. Add a point there, or count the times from this one.");
    }
    int period = context.spans.wholeOr(section.get("period"), 0, Round.NEAREST, 1, Limits.STEPS);
    SortedMap<Integer, Double> factors = factorsByStep(rows);
    // A table of one whole period often ends with the first row of the next.
    if (period > 0 && factors.lastKey() == period) {
      factors.remove(period);
    }
    if (period > 0 && factors.lastKey() > period) {
      throw section
          .get("period")
          .error(
              "the profile goes on to step "
                  + factors.lastKey()
                  + ", past this period of "
                  + Hints.count(period, "step")
                  + ". Lengthen the period, or cut the profile.");
    }
    points += factors.size();
    if (points > Limits.PROFILE_POINTS) {
      throw section.error(Limits.exceeded(Limits.PROFILE_POINTS, "points in all profiles"));
    }
    Profile profile =
        new Profile(
            factors.entrySet().stream()
                .map(point -> new Profile.Point(point.getKey(), point.getValue()))
                .toList(),
            period);
    context.checkRate(section, link.rateHz() * profile.highestFactor());
    return profile;
  }

  /** Of the points that round to one step, the last counts. */
  private SortedMap<Integer, Double> factorsByStep(List<ProfileTable.Row> rows) {
    SortedMap<Integer, Double> factors = new TreeMap<>();
    double last = -1;
    for (ProfileTable.Row row : rows) {
      double steps = row.steps(context.stepSeconds);
      if (steps <= last) {
        throw row.origin()
            .error(
                "the profile's times are out of order here. Each must be later than the one before.");
      }
      if (steps > Limits.STEPS) {
        throw row.origin().error("this comes after " + Limits.exceeded(Limits.STEPS, "steps"));
      }
      factors.put((int) Round.NEAREST.apply(steps), row.factor());
      last = steps;
    }
    if (factors.size() < rows.size()) {
      context.warn(
          "A profile's times are closer than the step, so only %s of its %s points are used. Shorten the step, or give fewer points."
              .formatted(factors.size(), rows.size()));
    }
    return factors;
  }

  private List<ProfileTable.Row> stored(Field file) {
    ProfileTable table = context.sources.profile(file);
    table.notes.forEach(context::note);
    return table.rows;
  }

  private static List<ProfileTable.Row> listed(Field points) {
    if (points.items().isEmpty()) {
      throw points.error("a profile needs a point, as in [[0s, 1]].");
    }
    List<ProfileTable.Row> rows = new ArrayList<>();
    for (Field point : points.items()) {
      List<Field> cells = point.two("[2s, 0.5] for half the rate from 2s on");
      boolean timed = StepSpan.isTime(cells.get(0));
      double when =
          timed
              ? StepSpan.seconds(cells.get(0))
              : (double) StepSpan.count(cells.get(0), 0, Limits.STEPS);
      rows.add(
          new ProfileTable.Row(
              when, timed, cells.get(1).parse(ProfileTable::factor), point.origin()));
    }
    return rows;
  }
}
