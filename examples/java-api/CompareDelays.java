import java.nio.file.Path;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;

/** Runs the scenario file that it is given at three delays. */
public final class CompareDelays {
  private CompareDelays() {}

  public static void main(String[] args) {
    PolicyCatalog policies = PolicyCatalog.builtIn();
    ScenarioDocument document = ScenarioDocument.read(Path.of(args[0]), policies.names());
    for (int delay : new int[] {0, 5, 20}) {
      Scenario scenario = document.with("staleness.delay", Integer.toString(delay)).resolve();
      RunResult result = new InlineEngine().run(scenario, policies.named(scenario.policy()));
      System.out.println("delay " + delay + ": backlog " + result.meanBacklogPerPair());
    }
  }
}
