package org.ebitnet.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.policy.ForwardingView;
import org.ebitnet.policy.GivenView;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.View;
import org.ebitnet.scenarios.ScenarioDocument;
import org.junit.jupiter.api.Test;

/** A paced run against a clock and a program that the test moves by hand. A step takes 100 ns. */
class PaceTest {
  private static final String SWAP = "\"swaps\": [[\"A\", \"B\", \"C\", 1]]";
  private static final NetworkModel MODEL =
      NetworkModel.of(
          ScenarioDocument.parse(
                  "{network: {links: [[A, B], [B, C]]}, demands: [{pair: [A, C], rate: 1kHz}]}",
                  "test",
                  Path.of(""),
                  List.of())
              .resolve());

  private long now = 5_000;
  private final Pace pace =
      new Pace(
          100e-9,
          new WallClock() {
            @Override
            public long nanos() {
              return now;
            }

            @Override
            public void awaitNanos(long time) {
              now = Math.max(now, time);
            }
          });

  private final List<JsonNode> shown = new ArrayList<>();
  private final List<Answer> log = new ArrayList<>();
  private long answerAt;
  private long thinkingNanos;
  private String answer = "{" + SWAP + "}";

  private final Conversation program =
      new Conversation() {
        @Override
        public void send(String text) {
          try {
            shown.add(new ObjectMapper().readTree(text));
          } catch (JsonProcessingException cause) {
            throw new AssertionError(cause);
          }
          answerAt = now + thinkingNanos;
        }

        @Override
        public Reply reply(Duration atMost) {
          return now >= answerAt ? new Reply(answer, answerAt) : null;
        }
      };

  private final Attachment attachment =
      Attachment.of(MODEL, 1, "{\"protocol\": 3, \"name\": \"test\", \"sight\": \"own\"}");
  private final AttachedSwitch attached =
      new AttachedSwitch(
          attachment,
          new PacedAnswers(program, attachment.briefing(), null, pace, Duration.ofNanos(2_000)),
          log::add);
  private final Policy policy = pace.holding(attached);

  @Test
  void anAnswerActsInTheFirstStepThatBeginsAfterItAndTheNewestViewFollows() {
    thinkingNanos = 250;

    assertThat(stepsWithOrders(0, 10, 0)).containsExactly(3, 6, 9);
    assertThat(now).isEqualTo(5_900);
    assertThat(shown).extracting(view -> view.get("step").asInt()).containsExactly(0, 3, 6, 9);
    assertThat(shown.get(1).at("/pending/0/step").asInt()).isEqualTo(3);
    assertThat(attached.json().get("meanLatenessSteps").asDouble()).isEqualTo(3);
    assertThat(pace.warning()).isEmpty();
  }

  @Test
  void aStandingAnswerRepeatsUntilTheNextOrUntilItsProgramIsGivenUp() {
    thinkingNanos = 50;
    answer = "{" + SWAP + ", \"standing\": true}";
    assertThat(stepsWithOrders(0, 2, 0)).containsExactly(1);
    thinkingNanos = Integer.MAX_VALUE;

    assertThat(stepsWithOrders(2, 30, 0)).startsWith(2).endsWith(22).hasSize(21);
    assertThat(attached.warning())
        .hasValueSatisfying(text -> assertThat(text).contains("'B' gave no answer", "step 2"));
    assertThat(stepsWithOrders(0, 30, 0))
        .as("when the steps are done again")
        .startsWith(1)
        .endsWith(22)
        .hasSize(22);
    assertThat(log).hasSize(3);
  }

  @Test
  void aRunThatFallsBehindSaysSoAndDoesNotFlatterTheProgram() {
    thinkingNanos = 450;

    assertThat(stepsWithOrders(0, 11, 1_000_000)).containsExactly(5, 10);
    assertThat(pace.json().get("stepsBehind").asInt()).isEqualTo(5);
    assertThat(pace.json().get("maxLagSeconds").asDouble()).isEqualTo(0.009999);
    assertThat(pace.warning())
        .hasValueSatisfying(text -> assertThat(text).contains("fell behind", "10 ms"));
  }

  @Test
  void aProgramThatEndsLeavesItsSwitchWithoutOrdersButAMalformedAnswerEndsTheRun() {
    assertThat(stepsWithOrders(0, 2, 0)).containsExactly(1);
    answer = "{\"standing\": 1}";
    assertThatThrownBy(() -> stepsWithOrders(2, 3, 0))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("malformed", "true or false");
    answer = null;

    assertThat(stepsWithOrders(3, 9, 0)).isEmpty();
    assertThat(attached.warning()).hasValueSatisfying(text -> assertThat(text).contains("ended"));
  }

  @Test
  void anAnswerThatComesOnlyAfterTheRunIsNotPassedOver() {
    stepsWithOrders(0, 2, 0);
    attached.finish(1000);

    assertThat(attached.warning())
        .hasValueSatisfying(text -> assertThat(text).contains("had not answered"));
  }

  /** Runs some steps, each of which takes the emulator so long. */
  private List<Integer> stepsWithOrders(int from, int until, long workNanos) {
    List<Integer> steps = new ArrayList<>();
    for (int step = from; step < until; step++) {
      if (policy.decide(new InStep(step)).swaps().size() > 0) {
        steps.add(step);
      }
      now += workNanos;
    }
    return steps;
  }

  private record InStep(int step) implements ForwardingView {
    @Override
    public View whole() {
      return new GivenView(MODEL, 1, new double[MODEL.graph().queueCount()], new double[1]);
    }
  }
}
