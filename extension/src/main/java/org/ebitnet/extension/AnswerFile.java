package org.ebitnet.extension;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.View;
import org.jspecify.annotations.Nullable;

/**
 * The stored answers of a run's attached switches. The first line describes the run and the
 * programs. Each further line is one answer, and those of a switch are in order.
 */
final class AnswerFile implements AutoCloseable {
  private static final int FORMAT = 1;
  private static final List<String> HEADER_KEYS =
      List.of("answersFormat", "digest", "seed", "steps", "paced", "switches");
  private static final List<String> LINE_KEYS = List.of("node", "view", "step", "answer", "ended");

  private final Path file;
  private final JsonNode header;
  private final List<Lines> opened = new ArrayList<>();

  AnswerFile(Path file) {
    this.file = file;
    try (Lines lines = new Lines()) {
      String first = lines.next();
      if (first == null || !first.contains("\"answersFormat\"")) {
        throw new BadInputException(
            file + " holds no answers; give the answers.jsonl that --attach with --out stored");
      }
      header = lines.parse(() -> ModelJson.object(first, HEADER_KEYS));
    }
    if (header.path("answersFormat").asInt() != FORMAT) {
      throw new BadInputException(
          file + " has format " + header.get("answersFormat") + ", which needs a newer ebitnet");
    }
  }

  static String header(
      Scenario scenario, String digest, boolean paced, List<Attachment> attachments) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("answersFormat", FORMAT)
            .put("digest", digest)
            .put("seed", scenario.seed())
            .put("steps", scenario.steps())
            .put("paced", paced);
    ArrayNode switches = json.putArray("switches");
    for (Attachment attachment : attachments) {
      ObjectNode entry =
          switches
              .addObject()
              .put("node", attachment.name())
              .put("firstLine", attachment.firstLine());
      if (attachment.sources() != null) {
        attachment.sources().stream()
            .map(scenario.network()::name)
            .forEach(entry.putArray("subscriptions")::add);
      }
    }
    return json + "\n";
  }

  static String line(String node, Answer answer) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("node", node)
            .put("view", answer.view())
            .put("step", answer.step());
    return (answer.ended().isEmpty()
            ? json.set("answer", answer.json())
            : json.put("ended", answer.ended()))
        + "\n";
  }

  boolean paced() {
    return header.path("paced").asBoolean();
  }

  List<String> nodes() {
    return header.path("switches").valueStream().map(entry -> entry.path("node").asText()).toList();
  }

  /** Refuses a scenario that cannot be the one that was answered. */
  List<Attachment> attachments(Scenario scenario, NetworkModel model) {
    if (header.path("seed").asLong() != scenario.seed()
        || header.path("steps").asInt() != scenario.steps()) {
      throw fromAnotherRun(
          "it had seed %s and %s steps".formatted(header.get("seed"), header.get("steps")));
    }
    return header
        .path("switches")
        .valueStream()
        .map(
            entry -> {
              Attachment attachment =
                  Attachment.of(
                      model,
                      Attachment.find(model, entry.path("node").asText()),
                      entry.path("firstLine").asText());
              return attachment.subscribing(
                  entry.has("subscriptions")
                      ? entry
                          .get("subscriptions")
                          .valueStream()
                          .map(attachment.briefing().names::findNode)
                          .toList()
                      : null);
            })
        .toList();
  }

  void requireDigest(String digest) {
    if (header.hasNonNull("digest") && !header.get("digest").asText().equals(digest)) {
      throw fromAnotherRun(
          "it had the digest %s, and this one has %s"
              .formatted(header.get("digest").asText(), digest));
    }
  }

  BadInputException fromAnotherRun(String sign) {
    return new BadInputException(
        "%s is from another run, or has been changed: %s; give the scenario.yaml that was stored beside it"
            .formatted(file, sign));
  }

  /** Reads the file as the run goes on, since it may be longer than the memory. */
  Answer.Source of(Attachment attachment) {
    Lines lines = new Lines();
    opened.add(lines);
    lines.next();
    return new Answer.Source() {
      private @Nullable Answer next = lines.nextOf(attachment, -1);

      @Override
      public @Nullable Answer in(View view) {
        Answer due = atEnd(view.step());
        if (due != null && due.view() == view.step() && !holdsQubitsOf(due, view)) {
          throw fromAnotherRun(
              "it names a qubit that '%s' does not hold in step %d"
                  .formatted(attachment.name(), view.step()));
        }
        return due;
      }

      @Override
      public @Nullable Answer atEnd(int step) {
        Answer due = next;
        if (due == null || due.step() != step) {
          return null;
        }
        next = lines.nextOf(attachment, step);
        return due;
      }
    };
  }

  private static boolean holdsQubitsOf(Answer answer, View view) {
    return answer.decision().qubitOrders().stream()
        .flatMap(order -> Stream.of(order.qubit(), order.other()))
        .allMatch(id -> view.qubits().stream().anyMatch(qubit -> qubit.id() == id));
  }

  @Override
  public void close() {
    opened.forEach(Lines::close);
  }

  /** A reader whose complaints name the line. */
  private final class Lines implements AutoCloseable {
    private final BufferedReader reader;
    private int number;

    Lines() {
      try {
        reader = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8));
      } catch (IOException cause) {
        throw new BadInputException(
            "cannot read " + file + (Files.exists(file) ? "" : ": no such file"), cause);
      }
    }

    @Nullable String next() {
      try {
        number++;
        String line = reader.readLine();
        return line == null ? null : line.replace("\uFEFF", number == 1 ? "" : "\uFEFF");
      } catch (IOException cause) {
        throw new BadInputException("cannot read " + file + ": " + cause.getMessage(), cause);
      }
    }

    @Nullable Answer nextOf(Attachment attachment, int lastStep) {
      for (String line = next(); line != null; line = next()) {
        String text = line.isBlank() ? "{}" : line;
        JsonNode json = parse(() -> ModelJson.object(text, LINE_KEYS));
        if (attachment.name().equals(json.path("node").textValue())) {
          return parse(() -> answer(json, attachment.briefing(), lastStep));
        }
      }
      return null;
    }

    private static Answer answer(JsonNode json, Briefing briefing, int lastStep) {
      int view = json.path("view").asInt(-1);
      int step = json.path("step").asInt(-1);
      if (view < 0 || step < view || step <= lastStep) {
        throw new BadInputException(
            "a switch's steps must rise, and none may come before its view");
      }
      return json.has("ended")
          ? Answer.end(view, step, json.get("ended").asText())
          : Answer.read(briefing, view, step, json.path("answer").toString());
    }

    <T> T parse(Supplier<T> parser) {
      try {
        return parser.get();
      } catch (BadInputException cause) {
        throw new BadInputException(
            "%s, line %d: %s".formatted(file, number, cause.getMessage()), cause);
      }
    }

    @Override
    public void close() {
      try {
        reader.close();
      } catch (IOException cause) {
        throw new UncheckedIOException(cause);
      }
    }
  }
}
