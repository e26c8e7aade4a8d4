package org.ebitnet.extension;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.ebitnet.model.BadInputException;
import org.ebitnet.policy.Sight;

/** An external policy's first line: what it is called, where it decides and what it may see. */
record PolicyDeclaration(String name, Sight sight) {
  private static final int PROTOCOL = 1;

  static PolicyDeclaration read(String line) {
    JsonNode json = ModelJson.object(line, List.of("protocol", "name", "sight"));
    if (json.path("protocol").asInt() != PROTOCOL) {
      throw new BadInputException(
          "its first line must say \"protocol\": "
              + PROTOCOL
              + ", but is "
              + ModelJson.quote(json));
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
    return new PolicyDeclaration(json.path("name").asText(), sight);
  }
}
