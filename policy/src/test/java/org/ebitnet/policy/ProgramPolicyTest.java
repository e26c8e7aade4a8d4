package org.ebitnet.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.policy.solver.Objective;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;

/** Small cases. Routes, stocks and demands are written as "ABC", "AB=2" and "AC=1.5". */
class ProgramPolicyTest {
  @Test
  void catalogNamesTheSevenPoliciesOfThePaper() {
    PolicyCatalog catalog = PolicyCatalog.builtIn();
    assertThat(catalog.names().stream().map(name -> name + " " + catalog.named(name).sight()))
        .contains(
            "greedy OWN_QUEUES",
            "maxweight-fi FULL",
            "maxweight-pi PARTIAL",
            "maxweight-li LOCAL",
            "quadratic-fi FULL",
            "quadratic-pi PARTIAL",
            "quadratic-li LOCAL");
  }

  @Test
  void boundsRoundDownWithALittleSlack() {
    assertThat(orders("maxweight-fi", "ABC", "AB=5 BC=5", "AC=2.9"))
        .containsExactly("A[B]C=2", "AC=2");
    assertThat(orders("maxweight-fi", "ABC", "AB=2.9999999999 BC=5", "AC=9"))
        .containsExactly("A[B]C=3", "AC=3");
    assertThat(orders("maxweight-fi", "ABC", "AB=5 BC=5", "AC=0.99")).isEmpty();
  }

  @Test
  void weightsAreNotRounded() {
    assertThat(orders("maxweight-fi", "ABC ABD", "AB=1 BC=1 BD=1", "AC=1.0000001 AD=1"))
        .containsExactly("A[B]C=1", "AC=1");
    assertThat(orders("maxweight-fi", "ABC ABD", "AB=1 BC=1 BD=1", "AC=1 AD=1.0000001"))
        .containsExactly("A[B]D=1", "AD=1");
  }

  @Test
  void maxWeightServesTheLongerQueueAndQuadraticEvensThemOut() {
    assertThat(orders("maxweight-fi", "ABC ABD", "AB=4 BC=9 BD=9", "AC=7 AD=5"))
        .endsWith("AC=4")
        .hasSize(2);
    assertThat(orders("quadratic-fi", "ABC ABD", "AB=4 BC=9 BD=9", "AC=7 AD=5"))
        .endsWith("AC=3", "AD=1");
    assertThat(orders("quadratic-fi", "ABC ABD", "AB=1e6 BC=1e6 BD=1e6", "AC=900000 AD=700000"))
        .endsWith("AC=600000", "AD=400000");
  }

  @Test
  void aStoredLongEbitSavesSwaps() {
    assertThat(orders("maxweight-fi", "ABCD", "AB=1 BC=1 CD=1 AC=1", "AD=1"))
        .containsExactly("A[C]D=1", "AD=1");
  }

  @Test
  void aTreeMayMixRoutes() {
    assertThat(orders("maxweight-fi", "ABCD AEC", "AE=1 CE=1 CD=1", "AD=1"))
        .containsExactly("A[E]C=1", "A[C]D=1", "AD=1");
  }

  @Test
  void aPhysicalQueueMayBeFedByASwap() {
    assertThat(orders("maxweight-fi", "AC ABC", "AB=1 BC=1 AC=1", "AC=5"))
        .containsExactly("A[B]C=1", "AC=2");
  }

  /** Half of each route would serve both diagonals of the ring, but whole routes serve one. */
  @Test
  void halfDemandsAreNotServed() {
    assertThat(orders("maxweight-fi", "ABC ADC BCD BAD", "AB=1 BC=1 CD=1 AD=1", "AC=1 BD=1.5"))
        .hasSize(2)
        .endsWith("BD=1");
  }

  @Test
  void aLongPathGetsABalancedTree() {
    assertThat(orders("maxweight-fi", "ABCDE", "AB=1 BC=1 CD=1 DE=1", "AE=1"))
        .containsExactly("A[B]C=1", "C[D]E=1", "A[C]E=1", "AE=1");
  }

  /** The rivals set prices on the path, but share no swap with it. */
  @Test
  void aPathGetsTheSameTreeWhateverElseIsInTheView() {
    NetworkModel model = model("ABCDEF XCB XCD XED YBC YBA");
    SwapGraph graph = model.graph();
    Random random = new Random(1);
    Map<List<Integer>, Integer> timesByTree = new HashMap<>();
    for (int i = 0; i < 400; i++) {
      double[] ebits = new double[graph.queueCount()];
      Arrays.setAll(ebits, queue -> graph.queue(queue).physical() ? 1 + random.nextInt(4) : 0);
      double[] demands = random.doubles(graph.pairCount(), 0, 6).toArray();
      demands[0] *= 3;
      Decision decision =
          Decisions.policy(i % 2 == 0 ? Objective.MAX_WEIGHT : Objective.QUADRATIC, model)
              .decide(new GivenView(model, View.CONTROLLER, ebits, demands));
      List<Integer> tree =
          IntStream.range(0, decision.swaps().size())
              .map(decision.swaps()::keyAt)
              .filter(swap -> graph.transition(swap).right() <= model.network().indexOf("F"))
              .boxed()
              .toList();
      if (!tree.isEmpty()) {
        timesByTree.merge(tree, 1, Integer::sum);
      }
    }
    assertThat(timesByTree).hasSize(1).allSatisfy((tree, n) -> assertThat(n).isGreaterThan(100));
  }

  @Test
  void theChoiceBetweenEqualPathsIgnoresHowMuchIsStocked() {
    assertThat(orders("maxweight-li", "ABC ADC", "AB=9 BC=9 AD=1 CD=1", "AC=1"))
        .hasSize(2)
        .isEqualTo(orders("maxweight-li", "ABC ADC", "AB=1 BC=1 AD=9 CD=9", "AC=1"));
  }

  @Test
  void aSwitchThatSkipsTheSolveHadNoPartAndAnyOtherGetsTheWholeDecision() {
    Random random = new Random(1);
    int skipped = 0;
    for (int seed = 0; seed < 500; seed++) {
      NetworkModel model = NetworkModel.of(TestNetworks.random(seed));
      SwapGraph graph = model.graph();
      Policy policy = PolicyCatalog.builtIn().named("maxweight-li").preparedFor(model);
      double[] ebits = random.doubles(graph.queueCount(), 0, 2).toArray();
      double[] demands = random.doubles(graph.pairCount(), 0, 3).toArray();
      Decision whole = policy.decide(new GivenView(model, View.CONTROLLER, ebits, demands));
      for (int node : graph.switches()) {
        Decision own = policy.decide(new GivenView(model, node, ebits, demands));
        if (own.proof() == Decision.Proof.NOT_SOLVED) {
          skipped += whole.consumptions().size() > 0 ? 1 : 0;
          assertThat(Arrays.stream(graph.transitionsAt(node)).mapToLong(whole.swaps()::get).sum())
              .isZero();
          assertThat(
                  Arrays.stream(graph.queuesAt(node))
                      .mapToLong(queue -> whole.consumptions().get(graph.queue(queue).pair()))
                      .sum())
              .isZero();
        } else {
          assertThat(own.swaps()).isEqualTo(whole.swaps());
          assertThat(own.consumptions()).isEqualTo(whole.consumptions());
        }
      }
    }
    assertThat(skipped).isGreaterThan(100);
  }

  @Test
  void threadsMayShareAPolicy() {
    NetworkModel model = model("ABCD ACBD BADC DACB CABD");
    Policy policy = Decisions.policy(Objective.QUADRATIC, model);
    Random random = new Random(1);
    List<View> views =
        IntStream.range(0, 2000).mapToObj(i -> HardViews.SATURATED.draw(model, random)).toList();
    assertThat(views.parallelStream().map(view -> policy.decide(view).swaps()).toList())
        .isEqualTo(views.stream().map(view -> policy.decide(view).swaps()).toList());
  }

  private static NetworkModel model(String routes) {
    return NetworkModel.of(TestNetworks.ofRoutes(routes.split(" ", -1)));
  }

  private static List<String> orders(String policy, String routes, String stock, String waiting) {
    NetworkModel model = model(routes);
    SwapGraph graph = model.graph();
    double[] byQueue = values(model, waiting);
    double[] demands = new double[graph.pairCount()];
    Arrays.setAll(demands, pair -> byQueue[graph.queueOfPair(pair)]);
    View view = new GivenView(model, View.CONTROLLER, values(model, stock), demands);
    Decision decision = PolicyCatalog.builtIn().named(policy).decide(view);
    Decisions.assertSound(view, decision);
    List<String> orders = new ArrayList<>();
    for (int entry = 0; entry < decision.swaps().size(); entry++) {
      Transition swap = graph.transition(decision.swaps().keyAt(entry));
      orders.add(
          String.format(
              "%s[%s]%s=%s",
              model.network().name(swap.left()),
              model.network().name(swap.via()),
              model.network().name(swap.right()),
              decision.swaps().countAt(entry)));
    }
    for (int entry = 0; entry < decision.consumptions().size(); entry++) {
      var queue = graph.queue(graph.queueOfPair(decision.consumptions().keyAt(entry)));
      String ends = model.network().name(queue.first()) + model.network().name(queue.second());
      orders.add(ends + "=" + decision.consumptions().countAt(entry));
    }
    return orders;
  }

  private static double[] values(NetworkModel model, String text) {
    double[] values = new double[model.graph().queueCount()];
    for (String item : text.split(" ", -1)) {
      int first = model.network().indexOf(item.substring(0, 1));
      int second = model.network().indexOf(item.substring(1, 2));
      values[model.graph().queueBetween(first, second)] = Double.parseDouble(item.substring(3));
    }
    return values;
  }
}
