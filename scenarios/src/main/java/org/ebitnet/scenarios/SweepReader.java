package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.SweepPlan.Axis;
import org.ebitnet.scenarios.SweepPlan.Value;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.Tree;

/** Reads the {@code sweep} section. */
final class SweepReader {
  /** A longer axis is tried at this many evenly spread values, both ends among them. */
  private static final int MOST_TRIED = 40;

  private SweepReader() {}

  static SweepPlan read(Field section, List<String> policyNames) {
    if (section.tree().characters() > Limits.SWEEP_CHARACTERS) {
      throw section.error(Limits.exceeded(Limits.SWEEP_CHARACTERS, "characters in the section"));
    }
    if (section.get("axes").keys().size() > Limits.AXES) {
      throw section.get("axes").error(Limits.exceeded(Limits.AXES, "axes"));
    }
    int repeats = section.get("repeats").wholeOr(1, 1, Limits.SWEEP_RUNS);
    long runs = repeats;
    List<Axis> axes = new ArrayList<>();
    List<String> swept = new ArrayList<>();
    for (String name : section.get("axes").keys()) {
      Field field = section.get("axes").get(name);
      if (!field.present()) {
        continue;
      }
      Axis axis = new AxisReader(name, field, policyNames).read();
      for (String path : axis.paths()) {
        if (swept.stream().anyMatch(earlier -> overwrites(path, earlier))) {
          throw field.error("this overwrites a key that is swept already. Keep it on one axis.");
        }
        swept.add(path);
      }
      axes.add(axis);
      runs *= axis.values().size();
      if (runs > Limits.SWEEP_RUNS) {
        throw field.error(
            "the sweep has "
                + Limits.exceeded(Limits.SWEEP_RUNS, "runs")
                + ". Use fewer points or repeats.");
      }
    }
    return new SweepPlan(axes, repeats, skipAbove(section.get("skipAbove")));
  }

  /**
   * Resolves the first point, each axis's values from there, and the last point, so that a value
   * that cannot run shows now rather than hours into the sweep.
   */
  static void tryOut(SweepPlan plan, Field section, Tree document, Consumer<Tree> resolve) {
    List<Axis> axes = plan.axes();
    List<Value> first = axes.stream().map(axis -> axis.values().get(0)).toList();
    tryPoint(axes, first, section, document, resolve);
    for (int index = 0; index < axes.size(); index++) {
      List<Value> values = axes.get(index).values();
      int tried = Math.min(values.size(), MOST_TRIED);
      for (int i = 1; i < tried; i++) {
        List<Value> point = new ArrayList<>(first);
        point.set(index, values.get(i * (values.size() - 1) / (tried - 1)));
        tryPoint(axes, point, section, document, resolve);
      }
    }
    List<Value> last = axes.stream().map(it -> it.values().get(it.values().size() - 1)).toList();
    tryPoint(axes, last, section, document, resolve);
  }

  private static void tryPoint(
      List<Axis> axes, List<Value> point, Field section, Tree document, Consumer<Tree> resolve) {
    try {
      Tree tree = document;
      for (int index = 0; index < axes.size(); index++) {
        List<String> paths = axes.get(index).paths();
        for (int key = 0; key < paths.size(); key++) {
          tree = Overrides.apply(tree, paths.get(key), point.get(index).settings().get(key));
        }
      }
      resolve.accept(tree);
    } catch (BadInputException e) {
      String message = String.valueOf(e.getMessage());
      for (Axis axis : axes) {
        for (String path : axis.paths()) {
          String prefix = Overrides.SOURCE_PREFIX + path + "=";
          if (message.startsWith(prefix)) {
            throw section
                .get("axes")
                .get(axis.name())
                .error("with " + message.substring(Overrides.SOURCE_PREFIX.length()));
          }
        }
      }
      // The fault lies in how settings combine, so the message has to say at which point.
      List<String> settings = new ArrayList<>();
      for (int index = 0; index < axes.size(); index++) {
        settings.add(axes.get(index).name() + " = " + point.get(index).label());
      }
      throw settings.isEmpty()
          ? e
          : new BadInputException(
              message
                  + " This is at the sweep's point "
                  + Hints.list(settings, settings.size())
                  + ".");
    }
  }

  /** Whether setting {@code later} replaces all that setting {@code earlier} did. */
  private static boolean overwrites(String later, String earlier) {
    String[] outer = later.split("\\.", -1);
    String[] inner = earlier.split("\\.", -1);
    for (int i = 0; i < outer.length; i++) {
      if (i >= inner.length || !(outer[i].equals(inner[i]) || outer[i].equals(FormatKey.ITEM))) {
        return false;
      }
    }
    return true;
  }

  private static OptionalDouble skipAbove(Field field) {
    if (!field.present() || Numbers.isInfinity(field.text())) {
      return OptionalDouble.empty();
    }
    if (field.real() < 0) {
      throw field.error("a backlog cannot be negative. The paper skips above 35.");
    }
    return OptionalDouble.of(field.real());
  }
}
