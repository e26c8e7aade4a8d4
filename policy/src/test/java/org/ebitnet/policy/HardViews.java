package org.ebitnet.policy;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ebitnet.model.NetworkModel;

/** Kinds of random view in which pairs compete for ebits, so that rounding is not enough. */
enum HardViews {
  ONE_EBIT_A_LINK(1, 1, random -> 1.1 + random.nextInt(2)),
  SCARCE(0, 3, random -> random.nextInt(40) / 4.0),
  EQUAL_WEIGHTS(1, 7, random -> 20),
  NEARLY_EQUAL_WEIGHTS(1, 7, random -> 20 + random.nextInt(10) / 1000.0),
  WEIGHTS_WITHOUT_A_GRAIN(1, 5, random -> 5 + random.nextDouble() / 100),
  SATURATED(0, 12, random -> random.nextInt(200) + 0.3),
  MILLIONS(0, 1_000_000, random -> random.nextInt(20_000_000) / 10.0),
  NEARLY_EQUAL_MILLIONS(999_999, 1_000_001, random -> 1_000_000.1 + random.nextInt(3));

  private final int fewestEbits;
  private final int mostEbits;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas above hold no state.
  private final ToDoubleFunction<Random> weight;

  HardViews(int fewestEbits, int mostEbits, ToDoubleFunction<Random> weight) {
    this.fewestEbits = fewestEbits;
    this.mostEbits = mostEbits;
    this.weight = weight;
  }

  boolean small() {
    return mostEbits < 100;
  }

  View draw(NetworkModel model, Random random) {
    double stockedShare = 0.05 * random.nextInt(3);
    double[] ebits = new double[model.graph().queueCount()];
    Arrays.setAll(
        ebits,
        queue ->
            model.graph().queue(queue).physical() || random.nextDouble() < stockedShare
                ? fewestEbits + random.nextInt(mostEbits - fewestEbits + 1)
                : 0);
    double[] demands = new double[model.graph().pairCount()];
    Arrays.setAll(demands, pair -> weight.applyAsDouble(random));
    return new GivenView(model, View.CONTROLLER, ebits, demands);
  }
}
