package org.ebitnet.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ebitnet completion}. */
@Command(
    name = "completion",
    description = "Prints completion for bash and zsh; use it as: source <(ebitnet completion)")
final class CompletionCommand implements Runnable {
  @Mixin private Console console = new Console();

  @Override
  public void run() {
    console.out().print(AutoComplete.bash("ebitnet", console.root()));
  }
}
