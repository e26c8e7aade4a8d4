package org.ebitnet.scenarios;

import java.util.List;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.HardwareCheck;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.text.Field;

/** Looks at settings together: refuses those that clash, and warns of those that do nothing. */
final class SettingChecks {
  private SettingChecks() {}

  static void check(Field root, Scenario scenario, ReaderContext context) {
    List<Link> links = scenario.network().links();
    Hardware hardware = scenario.network().hardware();
    Field network = root.get("network");
    long withQubits = links.stream().filter(it -> it.qubits() != Link.UNLIMITED_QUBITS).count();
    boolean late = false;
    try {
      HardwareCheck.requireRoomForProfiles(scenario);
    } catch (BadInputException e) {
      throw network.error(e.getMessage() + ".");
    }
    // Building the model is costly, and without these settings nothing can clash.
    if (withQubits > 0
        || links.stream().anyMatch(link -> link.heraldingSteps() > 0)
        || scenario.demands().stream().anyMatch(demand -> demand.rules().isTimed())) {
      try {
        NetworkModel model = NetworkModel.of(scenario);
        HardwareCheck.requireConsistent(model);
        late = model.lateHeralding();
      } catch (BadInputException e) {
        throw network.error(e.getMessage() + ".");
      }
    }
    if (withQubits == 0 && hardware.resetSteps() > 0) {
      context.warnOfNoEffect(
          network.get("reset"), "no link has a limit on its qubits. Set network.qubits.");
    }
    if (withQubits == links.size() && hardware.arrivals() != Hardware.Arrivals.POISSON) {
      context.warnOfNoEffect(
          network.get("arrivals"),
          "every link has qubits, and each of those makes at most one ebit a step. Remove it.");
    }
    if (!late && scenario.execution() == Scenario.Execution.PARALLEL) {
      context.warnOfNoEffect(
          root.get("execution"), "heralding is instant. Set staleness.heralding, or remove it.");
    }
  }
}
