package org.ebitnet.extension;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;
import java.util.stream.Stream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.View;
import org.jspecify.annotations.Nullable;

/**
 * An attached program's answer to one view, or the end of its answers.
 *
 * @param view the step of that view
 * @param step that in which the answer counts as given
 * @param ended why the program gives no more; empty for an answer
 */
record Answer(int view, int step, JsonNode json, Decision decision, String ended) {
  private static final String STANDING = "standing";
  private static final List<String> KEYS =
      Stream.concat(DecisionJson.KEYS.stream(), Stream.of(STANDING)).toList();

  /** Where an attached switch gets its answers from. */
  interface Source {
    /** The one that is given in a view's step, if any. Every step is asked about once, in order. */
    @Nullable Answer in(View view);

    /**
     * Says that a run of so many steps is over, and gives the end of the answers if they have
     * stopped.
     */
    default @Nullable Answer atEnd(int steps) {
      return null;
    }
  }

  static Answer read(Briefing briefing, int view, int step, String line) {
    JsonNode json = ModelJson.object(line, KEYS);
    if (json.has(STANDING) && !json.get(STANDING).isBoolean()) {
      throw new BadInputException(
          "standing must be true or false, not " + ModelJson.quote(json.get(STANDING)));
    }
    return new Answer(view, step, json, briefing.decision(json), "");
  }

  static Answer end(int view, int step, String reason) {
    return new Answer(view, step, JsonNodeFactory.instance.objectNode(), Decision.NONE, reason);
  }

  /** What the switch does in a step, if this is its last answer by then. It never sleeps. */
  Decision decisionIn(int now) {
    Decision.Builder kept =
        Decision.builder()
            .remember(decision.memory())
            .note(decision.note().stream().mapToLong(Long::longValue).toArray());
    if (now == step || json.path(STANDING).asBoolean()) {
      for (int entry = 0; entry < decision.swaps().size(); entry++) {
        kept.swap(decision.swaps().keyAt(entry), decision.swaps().countAt(entry));
      }
      for (int entry = 0; entry < decision.consumptions().size(); entry++) {
        kept.consume(decision.consumptions().keyAt(entry), decision.consumptions().countAt(entry));
      }
    }
    Decision whole = kept.build().withQubitOrders(now == step ? decision.qubitOrders() : List.of());
    return view < step ? whole.delayed(whole) : whole;
  }
}
