package org.ebitnet.benchmarks;

import static org.ebitnet.benchmarks.Benchmarks.print;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The speed of the Python environments. It is measured from Python, where a learner feels it. */
final class EnvironmentReport {
  private final List<String> command = new ArrayList<>();

  EnvironmentReport(Harness harness) {
    command.add(System.getenv().getOrDefault("EBITNET_PYTHON", "python3"));
    command.add("benchmarks/environments.py");
    if (harness.smoke()) {
      command.add("--smoke");
    }
  }

  void run() {
    try {
      if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
        print("  Not measured; EBITNET_PYTHON can name a Python that has NumPy");
      }
    } catch (IOException cause) {
      print("%nThe Python environments were not measured: %s", cause);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
