package org.ebitnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.extension.DecisionJson;
import org.ebitnet.extension.ModelJson;
import org.ebitnet.extension.ViewJson;
import org.ebitnet.extension.WholeDecision;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.View;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.TextDecoder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ebitnet decide}. */
@Command(
    name = "decide",
    description = "Prints the policy's decision for each given view, a line of JSON each.",
    footer = {
      "",
      "  in:  {\"ebits\": [[\"A\",\"B\",2],[\"B\",\"C\",1]], \"demands\": [[\"A\",\"C\",1.2]]}",
      "  out: {\"swaps\": [[\"A\",\"B\",\"C\",1]], \"consume\": [[\"A\",\"C\",1]]}",
      "",
      "A view that names a \"node\" is decided by that switch alone, and may list its qubits:",
      "  {\"node\": \"B\", \"qubits\": [{\"id\": 1, \"farEnd\": \"A\", \"ageSteps\": 2, \"fidelity\": 0.9}]}"
    })
final class DecideCommand implements Runnable {
  @Mixin private Console console = new Console();

  @Option(
      names = "--states",
      paramLabel = "FILE",
      required = true,
      description = "A view on each line; queues not named are empty. - reads standard input.")
  private Path states = Path.of("");

  @Mixin private ScenarioOptions scenarioOptions = new ScenarioOptions();
  @Mixin private UserPolicies userPolicies = new UserPolicies();

  @Override
  public void run() {
    try (UserPolicies policies = userPolicies) {
      Scenario scenario = scenarioOptions.resolve(policies.catalog(), console);
      NetworkModel model = NetworkModel.of(scenario);
      ModelJson names = new ModelJson(model);
      WholeDecision decider = new WholeDecision(policies.choose(scenario, console), model);
      List<String> lines = readStates().lines().toList();
      int[] filled =
          IntStream.range(0, lines.size()).filter(line -> !lines.get(line).isBlank()).toArray();
      // Every line is checked before the first answer, so that bad input gives no partial output.
      for (int line : filled) {
        view(names, decider, lines, line);
      }
      for (int line : filled) {
        View view = view(names, decider, lines, line);
        Decision decision =
            view.node() == View.CONTROLLER ? decider.decide(view) : decider.decideAtNode(view);
        console.out().println(DecisionJson.write(names, decision));
      }
    }
  }

  private View view(ModelJson names, WholeDecision decider, List<String> lines, int line) {
    try {
      View view = ViewJson.read(names, lines.get(line));
      decider.requireDecider(view);
      return view;
    } catch (BadInputException cause) {
      throw new BadInputException(states + ":" + (line + 1) + ": " + cause.getMessage(), cause);
    }
  }

  private String readStates() {
    if (!states.toString().equals("-")) {
      return TextDecoder.read(states, console::note);
    }
    try {
      byte[] bytes = System.in.readNBytes(Limits.FILE_BYTES + 1);
      if (bytes.length > Limits.FILE_BYTES) {
        throw new BadInputException(
            "standard input holds " + Limits.exceeded(Limits.FILE_BYTES, "bytes"));
      }
      return TextDecoder.decode(bytes, "standard input", console::note);
    } catch (IOException cause) {
      throw new BadInputException("cannot read standard input: " + cause.getMessage(), cause);
    }
  }
}
