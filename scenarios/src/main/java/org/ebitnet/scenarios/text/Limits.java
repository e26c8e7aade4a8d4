package org.ebitnet.scenarios.text;

import java.util.Locale;
import org.apiguardian.api.API;

/**
 * The most that input may ask for. The sizes fit together: a scenario at every limit at once, when
 * written out in full, is still within {@link #FILE_BYTES} and {@link #VALUES}.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Limits {
  public static final int FILE_BYTES = 200_000_000;
  public static final int YAML_LINE_CHARACTERS = 8_000_000;
  public static final int NESTING = 50;
  public static final int ANCHORS = 100_000;

  /** Keys and values in a file, counting what each alias stands for. */
  public static final int VALUES = 14_000_000;

  public static final int NODES = 100_000;
  public static final int NAME_CHARACTERS = 2_000_000;
  public static final int LINKS = 300_000;
  public static final int PAIRS = 50_000;
  public static final int ROUTES_PER_PAIR = 100;
  public static final int ROUTE_NODES = 1_000_000;

  /** Those that routes share count each time. A route of 1,000 nodes has half a million. */
  public static final int QUEUES = 3_000_000;

  /** Those that routes share count each time. A route of 1,000 nodes has 166 million. */
  public static final int TRANSITIONS = 200_000_000;

  /** Every route of more hops has too many {@link #TRANSITIONS}. */
  public static final int ROUTE_HOPS = 1_062;

  /** Links looked at in all searches for routes and far pairs: under half a minute's work. */
  public static final long ROUTING_WORK = 1_000_000_000;

  public static final int STEPS = 1_000_000_000;
  public static final int RATE_PER_STEP = 1_000_000;
  public static final int QUBITS = 1_000_000;
  public static final int DELAY_STEPS = 1_000_000;

  /** Low enough that the trips to and from a controller add up within an int. */
  public static final int PATH_DELAY_STEPS = 500_000_000;

  public static final int JITTER_STEPS = 10_000;
  public static final int OUTAGES = 10_000;
  public static final int PROFILE_POINTS = 500_000;
  public static final int REPLAYED_STEPS = 500_000;
  public static final int TABLE_ROWS = 1_000_000;
  public static final int AXES = 100;
  public static final int AXIS_KEYS = 32;
  public static final int SWEEP_CHARACTERS = 2_000_000;
  public static final int AXIS_VALUES = 10_000;
  public static final int SWEEP_RUNS = 1_000_000;

  private Limits() {}

  /** The complaint about a limit, such as "more than 10,000 nodes, which is the limit". */
  public static String exceeded(long limit, String what) {
    return String.format(Locale.ROOT, "more than %,d %s, which is the limit", limit, what);
  }
}
