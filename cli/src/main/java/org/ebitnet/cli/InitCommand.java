package org.ebitnet.cli;

import java.nio.file.Path;
import org.ebitnet.scenarios.StarterScenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code ebitnet init}. */
@Command(name = "init", description = "Prints a commented scenario that runs on a topology file.")
final class InitCommand implements Runnable {
  @Mixin private Console console = new Console();

  @Parameters(
      paramLabel = "TOPOLOGY",
      description =
          "An edge list, a matrix, or a GML, GraphML, DOT, TGF, SNDlib, NetworkX or SeQUeNCe file.")
  private Path topology = Path.of("");

  @Override
  public void run() {
    console.out().print(StarterScenario.of(topology));
  }
}
