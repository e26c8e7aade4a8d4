package org.ebitnet.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;

/** The scenarios that are measured. Paths start at the top of the checkout. */
final class Networks {
  private static final String PUBLISHED = "published";

  private Networks() {}

  /**
   * The paper's authors' network lies outside the checkout. Where it is absent, a grid stands in.
   */
  static String main() {
    return Files.exists(file(PUBLISHED, "networks", ".yaml")) ? PUBLISHED : "grid";
  }

  /** The networks that have reference states. */
  static List<String> withStates() {
    return Stream.of(main(), "grid", "holed-grid", "erdos-renyi", "watts-strogatz")
        .distinct()
        .toList();
  }

  static Path file(String network, String folder, String ending) {
    String top = network.equals(PUBLISHED) ? "../shared" : "testkit";
    return Path.of(top, "reference", folder, network + ending);
  }

  /** A reference network by name, or a grid with random pairs, named ROWSxCOLUMNSxPAIRS. */
  static Scenario scenario(String network) {
    List<String> policies = PolicyCatalog.builtIn().names();
    if (!network.matches("\\d+x\\d+x\\d+")) {
      return ScenarioDocument.read(file(network, "networks", ".yaml"), policies).resolve();
    }
    String[] size = network.split("x", -1);
    String text =
        """
        step: 1us
        steps: 1000
        seed: 1
        network:
          rate: 1MHz
          lifetime: 10us
          generate: {kind: grid, rows: %s, columns: %s}
        background: {pairs: %s, rate: 10kHz}
        """
            .formatted(size[0], size[1], size[2]);
    return ScenarioDocument.parse(text, network, Path.of("."), policies).resolve();
  }
}
