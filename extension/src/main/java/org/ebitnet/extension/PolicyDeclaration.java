package org.ebitnet.extension;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.policy.Sight;

/**
 * An external policy's first line: what it is called, where it decides and what it may see.
 *
 * @param protocol a released one is frozen, so that a program which refuses unknown keys keeps
 *     working. 2 adds the hardware to the network, and single qubits to views and answers. 3 adds
 *     the channels and labels of qubits, the longest age of a status, pending orders, requests, the
 *     factors of links, and noise that is not white.
 */
record PolicyDeclaration(
    int protocol,
    String name,
    Sight sight,
    boolean usesQubits,
    boolean purifies,
    boolean subscribes,
    List<DeclaredOption> options) {
  private static final int NEWEST_PROTOCOL = 3;

  /** Reads the first line of a program that has just been started. */
  static String firstLineOf(PolicyProcess process, List<String> command) {
    try {
      String line = process.ask("");
      var unused = read(line);
      process.noteDescendants();
      return line;
    } catch (BadInputException | RunFailedException cause) {
      throw new RunFailedException(
          "the external policy "
              + ModelJson.quote(String.join(" ", command))
              + " did not introduce itself: "
              + cause.getMessage(),
          cause);
    }
  }

  List<String> optionNames() {
    return options.stream().map(DeclaredOption::name).toList();
  }

  static PolicyDeclaration read(String line) {
    JsonNode json =
        ModelJson.object(
            line,
            List.of(
                "protocol", "name", "sight", "usesQubits", "purifies", "subscribes", "options"));
    int protocol = json.path("protocol").asInt();
    if (protocol < 1 || protocol > NEWEST_PROTOCOL) {
      throw new BadInputException(
          "its first line must say \"protocol\": 1, 2 or 3, but is " + ModelJson.quote(json));
    }
    if (!json.path("name").isTextual() || json.path("name").asText().isBlank()) {
      throw new BadInputException("its first line gives no \"name\": " + ModelJson.quote(json));
    }
    Sight sight =
        switch (json.path("sight").asText()) {
          case "own" -> Sight.OWN_QUEUES;
          case "local" -> Sight.LOCAL;
          case "partial" -> Sight.PARTIAL;
          case "full" -> Sight.FULL;
          default ->
              throw new BadInputException(
                  "its first line must give a \"sight\" of own, local, partial or full: "
                      + ModelJson.quote(json));
        };
    boolean purifies = flag(json, "purifies");
    boolean usesQubits = flag(json, "usesQubits") || purifies;
    if (usesQubits && protocol == 1) {
      throw new BadInputException(
          "a program that uses qubits must say \"protocol\": 2, not " + ModelJson.quote(json));
    }
    if (usesQubits && sight.central()) {
      throw new BadInputException(
          "the controller holds no qubits, so a program that uses them needs a \"sight\" of own or"
              + " local: "
              + ModelJson.quote(json));
    }
    boolean subscribes = flag(json, "subscribes");
    if (subscribes && sight != Sight.LOCAL) {
      throw new BadInputException(
          "only a program with a \"sight\" of local can subscribe: " + ModelJson.quote(json));
    }
    return new PolicyDeclaration(
        protocol,
        json.path("name").asText(),
        sight,
        usesQubits,
        purifies,
        subscribes,
        DeclaredOption.readAll(json.path("options")));
  }

  boolean wantsHardware() {
    return protocol >= 2;
  }

  boolean wantsChannelsAndLabels() {
    return protocol >= 3;
  }

  boolean wantsCorrelations() {
    return protocol >= 3;
  }

  boolean wantsTiming() {
    return protocol >= 3;
  }

  boolean wantsStatusAge() {
    return protocol >= 3;
  }

  private static boolean flag(JsonNode json, String key) {
    if (json.has(key) && !json.get(key).isBoolean()) {
      throw new BadInputException(
          key + " must be true or false, not " + ModelJson.quote(json.get(key)));
    }
    return json.path(key).asBoolean();
  }
}
