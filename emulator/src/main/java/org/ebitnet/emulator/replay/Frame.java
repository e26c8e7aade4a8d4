package org.ebitnet.emulator.replay;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.List;
import java.util.Map;
import org.ebitnet.agent.measure.SwitchObserver.OrderResult;
import org.jspecify.annotations.Nullable;

/**
 * One step of a replay. Nodes are given by their indices, and the controller by -1. Stocks, demands
 * and qubits are as they stood when the decisions were made: after the step's arrivals and before
 * its orders. The many small records are written as arrays.
 *
 * @param stocks the true ebits of each queue that has any
 * @param demands the true waiting demands of each pair; null for a saturated one
 * @param beliefs by decider
 * @param orders by switch
 * @param qubits by switch, under late heralding alone
 */
record Frame(
    int step,
    List<Stock> stocks,
    List<@Nullable Long> demands,
    List<Event> events,
    Map<Integer, Beliefs> beliefs,
    Map<Integer, List<OrderResult>> orders,
    Map<Integer, List<HeldQubit>> qubits) {

  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  @JsonPropertyOrder({"first", "second", "ebits"})
  record Stock(int first, int second, long ebits) {}

  /**
   * Something that happened so many times in the step.
   *
   * @param at the switch at which it happened, or -1 if it happened to both ends of a queue
   * @param nodes the ends of the queue, or the far ends of a swap
   * @param cause for a discard; otherwise empty
   * @param fidelity the mean of those delivered; null for other events, and for perfect ebits
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  @JsonPropertyOrder({"kind", "at", "nodes", "cause", "count", "fidelity"})
  record Event(
      String kind,
      int at,
      List<Integer> nodes,
      String cause,
      long count,
      @Nullable Double fidelity) {}

  /** What a decider's policy was shown. */
  record Beliefs(
      List<Estimate> ebits,
      List<Estimate> demands,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Pending> pending) {}

  /**
   * An order that is yet to be carried out, for a count of some nodes' ebits or else for named
   * qubits.
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  @JsonPropertyOrder({"step", "kind", "nodes", "asked"})
  record Pending(int step, String kind, List<Integer> nodes, String asked) {}

  /**
   * The age of the news behind it is in steps, and null for the decider's own queue. Only such a
   * queue has a mean fidelity, if ebits are imperfect.
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  @JsonPropertyOrder({"first", "second", "value", "age", "fidelity"})
  record Estimate(
      int first, int second, double value, @Nullable Integer age, @Nullable Double fidelity) {}

  /**
   * A qubit, with the far end that its switch believes in and the real one.
   *
   * @param farQubit held, consumed or gone
   * @param trueEnd the switch that holds or consumed the far qubit, or at which the ebit broke
   * @param purifying whether it is kept out of its queue for a purification
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  @JsonPropertyOrder({"id", "believedEnd", "trueEnd", "farQubit", "age", "purifying"})
  record HeldQubit(
      String id, int believedEnd, int trueEnd, String farQubit, int age, boolean purifying) {}
}
