package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.model.Scenario;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.MachineState;

/**
 * Plays a script against one machine. A line {@code from clock: BeginStep step: 0} hands it a
 * message, in protobuf's text format. The {@code to} lines that follow are all that it must send in
 * answer, in order. Lines that begin with # are comments.
 */
final class MessageScript {
  private static final Pattern LINE = Pattern.compile("(from|to) (\\w+): (\\w+)(.*)");
  private static final Map<String, Integer> SERVICES =
      Map.of("clock", Address.CLOCK, "channel", Address.CHANNEL, "controller", Address.CONTROLLER);

  private record Sent(int party, Message message) {}

  private MessageScript() {}

  static void play(Scenario scenario, String machineName, MachineState state, String script) {
    int address = address(scenario, machineName);
    Attempt attempt =
        new Attempt(
            Checkpoint.newBuilder().putStates(address, state).build(),
            0,
            RunOptions.QUIET,
            last -> {});
    Machine machine =
        new Emulation(scenario, Fixtures.POLICIES.named(scenario.policy()))
            .machine(address, attempt);
    List<Sent> sent = new ArrayList<>();
    for (String text :
        script.replaceAll("\n +", " ").lines().filter(line -> !line.startsWith("#")).toList()) {
      Matcher line = LINE.matcher(text);
      assertThat(line.matches()).as(text).isTrue();
      Sent stated = new Sent(address(scenario, line.group(2)), parse(line.group(3), line.group(4)));
      if (line.group(1).equals("from")) {
        assertThat(sent).as("sent before %s", text).isEmpty();
        machine.receive(
            stated.party(),
            stated.message(),
            (receiver, message) -> sent.add(new Sent(receiver, message)));
      } else {
        assertThat(sent).as(text).startsWith(stated);
        sent.remove(0);
      }
    }
    assertThat(sent).as("sent at the end").isEmpty();
  }

  static Message parse(String type, String fields) {
    try {
      return TextFormat.parse(
          fields, Class.forName("org.ebitnet.protocol.wire." + type).asSubclass(Message.class));
    } catch (ClassNotFoundException | TextFormat.ParseException cause) {
      throw new AssertionError(type + fields, cause);
    }
  }

  private static int address(Scenario scenario, String name) {
    return SERVICES.getOrDefault(name, scenario.network().indexOf(name));
  }
}
