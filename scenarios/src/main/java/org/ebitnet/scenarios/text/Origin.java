package org.ebitnet.scenarios.text;

import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;

/**
 * Where a value was written.
 *
 * @param line counted from 1; 0 where the source has no lines, as with an override
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Origin(String source, int line) {
  public BadInputException error(String problem) {
    return new BadInputException(this + ": " + problem);
  }

  @Override
  public String toString() {
    return Hints.escape(source) + (line > 0 ? ":" + line : "");
  }
}
