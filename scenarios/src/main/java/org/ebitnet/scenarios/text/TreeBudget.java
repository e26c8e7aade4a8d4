package org.ebitnet.scenarios.text;

import java.util.Map;
import org.apiguardian.api.API;

/**
 * Keeps a parser within the limits as it goes, so that an outsized file never fills the heap.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class TreeBudget {
  /** A mapping takes the memory of about this many scalars. */
  public static final int MAPPING_COST = 3;

  private final String source;
  private Origin latest;
  private long spent;

  public TreeBudget(String source) {
    this.source = source;
    latest = new Origin(source, 0);
  }

  /** The origin of a line. Its values all share one object, to save memory. */
  public Origin at(int line) {
    if (latest.line() != line) {
      latest = new Origin(source, line);
    }
    return latest;
  }

  public void spend(long values, int depth, Origin origin) {
    spent += values;
    if (spent > Limits.VALUES) {
      throw origin.error(Limits.exceeded(Limits.VALUES, "values, with any aliases expanded"));
    }
    if (depth > Limits.NESTING) {
      throw origin.error(Limits.exceeded(Limits.NESTING, "levels of nesting"));
    }
  }

  long spent() {
    return spent;
  }

  static void putOnce(Map<String, Tree> entries, String key, Tree value, Origin origin) {
    Tree earlier = entries.put(key, value);
    if (earlier != null) {
      int line = earlier.origin().line();
      throw origin.error(
          "the key "
              + Hints.quote(key)
              + " is repeated"
              + (line > 0 ? " (first on line " + line + ")" : "")
              + ". Keep one of the two.");
    }
  }
}
