package org.ebitnet.testkit;

import static org.ebitnet.testkit.DrawnScenario.digits;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.ebitnet.model.Fibre;
import org.ebitnet.model.Werner;

/**
 * Draws the settings of a {@link DrawnScenario}. Memory times are multiples of the time that a link
 * needs for an ebit, so that each of them matters in some draws and not in others.
 */
final class ScenarioDraw {
  /** Links and pairs, with a letter for each node, and the most hops between any pair's ends. */
  private record Shape(String links, String pairs, int hops) {}

  private static final List<Shape> SHAPES =
      List.of(
          new Shape("AB BC", "AC", 2),
          new Shape("AB BC CD", "AD", 3),
          new Shape("AB BC CD DE", "AE", 4),
          new Shape("AB BC CD DE EF", "AF", 5),
          new Shape("AB BC CD DE", "AD BE", 3),
          new Shape("AB BC CD", "AD AC", 3),
          new Shape("AH BH CH DH", "AB BC CD", 2),
          new Shape("AM BM MN NC ND", "AC BD", 3),
          new Shape("AB BC CD DE EA", "AC", 3),
          new Shape("AB BC CD DE EF FA", "AD BF", 4),
          new Shape("AB BC DE EF AD BE CF", "AF", 3),
          new Shape("AB BC DE EF AD BE CF", "AF CD", 3));

  private static final double DB_PER_KM = 0.2;
  private static final double ATTEMPT_HZ = 1e6;
  private static final int EBITS_IN_A_RUN = 1_500;

  private final SplittableRandom random;
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final Shape shape;

  /** The length and the rate of a typical link. The others are within a third of that length. */
  private final double kilometres;

  private final double linkHz;
  private final double lightSeconds;
  private final double fidelity;
  private final double swapSuccess;

  ScenarioDraw(long seed) {
    random = new SplittableRandom(seed);
    shape = SHAPES.get(random.nextInt(SHAPES.size()));
    kilometres = between(8, 40);
    lightSeconds = kilometres * 1e3 / Fibre.LIGHT_METRES_PER_SECOND;
    linkHz = between(0.05, 0.8) / lightSeconds;
    fidelity = oneOf(1.0, 0.995, 0.99, 0.98, 0.97);
    swapSuccess = oneOf(1.0, 1.0, 0.9, 0.6);
    settings.put("step", time(between(0.08, 0.25) / linkHz));
    settings.put("duration", time(EBITS_IN_A_RUN / linkHz));
    settings.put("seed", Long.toString(seed));
    settings.put("policy", "accord");
    links();
    memories();
    news();
    demands();
    settings.put("routing.routes", "1");
  }

  Map<String, String> settings() {
    return settings;
  }

  private void links() {
    List<String> links = new ArrayList<>();
    for (String ends : shape.links().split(" ", -1)) {
      String length = digits(kilometres * random.nextDouble(0.7, 1.3), 3);
      links.add("{between: %s, length: %skm}".formatted(pair(ends), length));
    }
    settings.put("network.links", links.toString());
    settings.put("network.attenuation", DB_PER_KM + "dB/km");
    double sourceHz = linkHz * StrictMath.pow(10, DB_PER_KM * kilometres / 10);
    int qubits = oneOf(1, 1, 2, 2, 4, 8, 0);
    if (qubits > 0) {
      settings.put("network.qubits", Integer.toString(qubits));
    }
    double efficiency = sourceHz * (1 / ATTEMPT_HZ + lightSeconds) / Math.max(1, qubits);
    if (chance(0.3) && efficiency < 0.5) {
      settings.put("network.attemptRate", digits(ATTEMPT_HZ, 3) + "Hz");
      settings.put("network.efficiency", digits(efficiency, 3));
    } else {
      settings.put("network.rate", digits(sourceHz, 3) + "Hz");
    }
    settings.put("network.fidelity", digits(fidelity, 3));
    settings.put("network.swapSuccess", digits(swapSuccess, 3));
  }

  private void memories() {
    // Memories that are never full and lose nothing would have no steady state.
    boolean limited = settings.containsKey("network.qubits");
    settings.put(
        "network.lifetime", limited && chance(0.4) ? "inf" : time(between(4, 100) / linkHz));
    if (chance(0.75)) {
      settings.put("network.coherence", time(between(30, 2_000) / linkHz));
    }
    if (chance(0.35)) {
      double newsSeconds = 1.5 * shape.hops() * lightSeconds;
      settings.put("network.cutoff", time(newsSeconds + between(2, 30) / linkHz));
    }
    settings.put("network.pick", oneOf("oldest", "youngest"));
  }

  private void news() {
    if (chance(0.5)) {
      settings.put("staleness.heralding", "fibre");
      settings.put("staleness.fibre", "true");
      settings.put("execution", oneOf("ranked", "parallel"));
    }
    settings.put("staleness.rounding", "nearest");
  }

  private void demands() {
    String[] pairs = shape.pairs().split(" ", -1);
    boolean saturated = chance(0.6);
    double roughHz =
        linkHz * StrictMath.pow(swapSuccess, shape.hops() - 1) / shape.hops() / pairs.length;
    // The floor leaves room for the decay of some tens of waits, and for a longer second route.
    double floor =
        StrictMath.pow(Werner.parameter(fidelity), shape.hops()) * random.nextDouble(0.6, 0.9);
    boolean hasFloor = settings.containsKey("network.coherence") && chance(0.35);
    List<String> demands = new ArrayList<>();
    for (String ends : pairs) {
      demands.add(
          "{pair: %s, rate: %s%s}"
              .formatted(
                  pair(ends),
                  saturated ? "saturated" : digits(roughHz * between(0.15, 0.6), 3) + "Hz",
                  hasFloor ? ", minFidelity: " + digits(Werner.fidelity(floor), 3) : ""));
    }
    settings.put("demands", demands.toString());
  }

  private static String pair(String ends) {
    return "[" + ends.charAt(0) + ", " + ends.charAt(1) + "]";
  }

  private static String time(double seconds) {
    return digits(seconds * 1e6, 3) + "us";
  }

  /** Uniform in the logarithm. */
  private double between(double low, double high) {
    return low * StrictMath.pow(high / low, random.nextDouble());
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  @SafeVarargs
  private <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
