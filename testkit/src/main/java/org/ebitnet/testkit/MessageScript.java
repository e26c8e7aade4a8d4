package org.ebitnet.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.ScenarioDocument;

/**
 * Plays a script against one machine. A line {@code from clock: BeginStep step: 0} hands it a
 * message. The {@code to} lines that follow are all that it must send in answer, in order. An
 * indented line continues the one before, and lines that begin with # are comments.
 *
 * @param services the addresses of the parties that are not switches, by name
 * @param parser makes a message from the name of its type and the text of its fields
 */
public record MessageScript<M>(
    Map<String, Integer> services, BiFunction<String, String, M> parser) {
  private static final Pattern LINE = Pattern.compile("(from|to) (\\w+): (\\w+)(.*)");
  private static final String CHAIN =
      """
      step: 1us
      steps: 100
      policy: greedy
      network: {links: [[A, B], [B, C], [C, D]], rate: 0Hz, lifetime: inf}
      demands: [{pair: [A, D], rate: 0Hz}]
      """;

  /** The machine under test. */
  @FunctionalInterface
  public interface Party<M> {
    void receive(int sender, M message, BiConsumer<Integer, M> outbox);
  }

  private record Sent<M>(int party, M message) {}

  /**
   * The chain A–B–C–D, with settings such as {@code staleness.heralding=2}. Its nodes are 0 to 3.
   * Its queues are AB, BC and CD (0 to 2), AC and BD (3, 4), and AD (5). Its transitions are A[B]C
   * and B[C]D (0 and 1, of rank 1), and A[B]D and A[C]D (2 and 3, of rank 3). No link makes an ebit
   * and no demand arrives.
   */
  public static Scenario chain(String... settings) {
    ScenarioDocument document =
        ScenarioDocument.parse(CHAIN, "chain", Path.of(""), List.of("greedy", "maxweight-fi"));
    for (String setting : settings) {
      String[] keyAndValue = setting.split("=", 2);
      document = document.with(keyAndValue[0], keyAndValue[1]);
    }
    return document.resolve();
  }

  public void play(Scenario scenario, Party<M> party, String script) {
    Deque<Sent<M>> sent = new ArrayDeque<>();
    for (String text :
        script.replaceAll("\n +", " ").lines().filter(line -> !line.startsWith("#")).toList()) {
      Matcher line = LINE.matcher(text);
      assertTrue(line.matches(), text);
      int other = services.getOrDefault(line.group(2), scenario.network().indexOf(line.group(2)));
      M stated = parser.apply(line.group(3), line.group(4));
      if (line.group(1).equals("from")) {
        assertEquals(List.of(), List.copyOf(sent), "sent before " + text);
        party.receive(
            other, stated, (receiver, message) -> sent.add(new Sent<>(receiver, message)));
      } else {
        assertEquals(new Sent<>(other, stated), sent.poll(), text);
      }
    }
    assertEquals(List.of(), List.copyOf(sent), "sent at the end");
  }
}
