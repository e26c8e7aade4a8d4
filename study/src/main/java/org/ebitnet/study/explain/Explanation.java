package org.ebitnet.study.explain;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.ebitnet.study.Mean;

/**
 * What easing each likely limit of a run gained, over the same seeds.
 *
 * @param throughputHz the mean over the seeds with nothing eased, as is {@code secretKeyHz}
 * @param trials the largest gain in throughput first
 * @param untriedLinks how many links carry traffic, but were not tried one by one
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Explanation(
    List<Long> seeds,
    double throughputHz,
    double secretKeyHz,
    List<Trial> trials,
    List<PassedOver> passedOver,
    int untriedLinks) {
  private static final JsonMapper JSON =
      JsonMapper.builder().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES).build();

  /**
   * The runs with one limit eased.
   *
   * @param change the value of {@code --set} that gives those runs
   * @param dropsPolicyOptions whether they also need {@code --set policyOptions=null}
   * @param throughputHz the mean over the seeds, as is {@code secretKeyHz}
   * @param digests one for each seed
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public record Trial(
      String change,
      boolean dropsPolicyOptions,
      String kind,
      String description,
      double throughputHz,
      double secretKeyHz,
      Gain throughputGain,
      Gain secretKeyGain,
      List<String> digests) {}

  /**
   * The mean of the differences between runs of one seed.
   *
   * @param marginHz half the width of its 95% interval
   * @param withinChance whether that interval holds zero
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public record Gain(double meanHz, double marginHz, boolean withinChance) {
    static Gain of(double[] differences) {
      Mean mean = Mean.of(differences);
      double margin = mean.margin().orElseThrow();
      return new Gain(mean.value(), margin, Math.abs(mean.value()) <= margin);
    }
  }

  /**
   * An easing that could not be run.
   *
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public record PassedOver(String description, String reason) {}

  /** The fields {@code explained} and {@code explanation} of a run's JSON. */
  public ObjectNode json() {
    ObjectNode rest = JSON.valueToTree(this);
    ObjectNode json = JSON.createObjectNode();
    json.set("explained", rest.remove("trials"));
    return json.set("explanation", rest);
  }

  /** Reads it from a run's JSON, if that has one. */
  public static Optional<Explanation> read(JsonNode run) {
    if (!(run.get("explanation") instanceof ObjectNode rest) || !run.has("explained")) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          JSON.treeToValue(rest.deepCopy().set("trials", run.get("explained")), Explanation.class));
    } catch (JsonProcessingException cause) {
      throw new BadInputException("the result is damaged: " + cause.getOriginalMessage(), cause);
    }
  }
}
