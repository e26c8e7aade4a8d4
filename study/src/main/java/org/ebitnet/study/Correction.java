package org.ebitnet.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import org.ebitnet.model.Scenario;

/**
 * A change by which a release made some scenarios give other results. docs/upgrading.md lists them.
 *
 * @param revision the first {@link RunResult#revision} that has it
 * @param subject what was corrected, to follow "corrected"
 * @param touches whether a scenario may give another result for it. Only a pair's being saturated
 *     may matter of its demand rate.
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Correction(int revision, String subject, Predicate<Scenario> touches) {
  private static final List<Correction> ALL = List.of();

  /** Words to follow "holds", if anything in a scenario has been corrected since a revision. */
  public static Optional<String> since(int revision, Scenario scenario) {
    List<String> subjects =
        ALL.stream()
            .filter(
                correction -> correction.revision > revision && correction.touches.test(scenario))
            .map(Correction::subject)
            .toList();
    return subjects.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "results of revision %d, and ebitnet has since corrected %s"
                .formatted(revision, String.join("; and ", subjects)));
  }
}
