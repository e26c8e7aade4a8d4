package org.ebitnet.cli.serve;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ebitnet.model.BadInputException;
import org.ebitnet.policy.MixedPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.Sight;
import org.ebitnet.scenarios.ScenarioDocument;
import org.jspecify.annotations.Nullable;

/**
 * What a program asks of a new environment, with every default filled in.
 *
 * @param policy acts for the switches that are no agents, and can be asked for its action
 * @param sight what the agents see
 * @param switches the names of the agents; null for all deciders
 * @param fidelities whether an agent also sees the fidelities of its own ebits
 * @param qubits how many of the oldest qubits of each of its queues an agent sees and can name
 * @param purify whether it can also purify them
 * @param replay whether an action that equals the policy's stands for the policy's whole decision
 * @param keyAndRequests whether a state also has each pair's secret bits and completed requests
 */
record OpenRequest(
    ScenarioDocument document,
    Policy policy,
    Sight sight,
    @Nullable List<String> switches,
    boolean fidelities,
    int qubits,
    boolean purify,
    boolean replay,
    boolean keyAndRequests) {
  private static final int MOST_QUBITS = 1000;
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private static final Map<String, Sight> SIGHTS =
      Map.of(
          "own", Sight.OWN_QUEUES,
          "local", Sight.LOCAL,
          "partial", Sight.PARTIAL,
          "full", Sight.FULL);

  /** The keys of the request's JSON. */
  record Keys(
      @Nullable String scenario,
      @Nullable List<String> set,
      boolean central,
      @Nullable String policy,
      @Nullable String sight,
      @Nullable List<String> switches,
      boolean fidelities,
      int qubits,
      boolean purify,
      boolean replay,
      boolean keyAndRequests) {}

  static OpenRequest read(String json, PolicyCatalog policies) {
    Keys keys;
    ScenarioDocument document;
    try {
      keys = MAPPER.readValue(json, Keys.class);
      if (keys == null || keys.scenario() == null) {
        throw new BadInputException("the request names no \"scenario\"");
      }
      document = ScenarioDocument.read(Path.of(keys.scenario()), policies.names());
    } catch (JsonProcessingException cause) {
      throw new BadInputException("cannot read the request: " + cause.getOriginalMessage(), cause);
    } catch (InvalidPathException cause) {
      throw new BadInputException("the scenario's path is not valid: " + cause.getReason(), cause);
    }
    for (String setting : Objects.requireNonNullElse(keys.set(), List.<String>of())) {
      String[] parts = String.valueOf(setting).split("=", 2);
      document = document.with(parts[0], parts.length == 2 ? parts[1] : "");
    }
    if (keys.central() && (keys.switches() != null || keys.fidelities() || keys.qubits() != 0)) {
      throw new BadInputException(
          "switches and fidelities do not apply to the controller, nor do qubits");
    }
    if (keys.qubits() < (keys.purify() ? 2 : 0) || keys.qubits() > MOST_QUBITS) {
      throw new BadInputException(
          "qubits must be from 0 to %d, and at least 2 to purify".formatted(MOST_QUBITS));
    }
    Sight asked = askedSight(keys);
    Policy policy =
        policies.named(keys.policy() != null ? keys.policy() : document.resolve().policy());
    if (!suits(policy, keys.central(), asked)) {
      if (keys.policy() != null) {
        throw new BadInputException(
            "policy %s has the sight %s, so it cannot act for %s; %s can"
                .formatted(
                    policy.name(),
                    word(policy.sight()),
                    keys.central() ? "this controller" : "switches",
                    maxWeight(keys.central(), asked)));
      }
      policy = policies.named(maxWeight(keys.central(), asked));
      // The options were for the policy that has been replaced.
      document = document.with("policyOptions", "null");
    }
    Sight sight = keys.central() ? policy.sight() : Objects.requireNonNullElse(asked, Sight.LOCAL);
    return new OpenRequest(
        document,
        MixedPolicy.of(policy, document.resolve().network(), policies, Map.of()),
        sight,
        keys.switches(),
        keys.fidelities(),
        keys.qubits(),
        keys.purify(),
        keys.replay(),
        keys.keyAndRequests());
  }

  static String word(Sight sight) {
    return SIGHTS.keySet().stream()
        .filter(word -> SIGHTS.get(word) == sight)
        .findFirst()
        .orElseThrow();
  }

  private static @Nullable Sight askedSight(Keys keys) {
    if (keys.sight() == null) {
      return null;
    }
    Sight sight = SIGHTS.get(keys.sight());
    if (sight == null || sight.central() != keys.central()) {
      throw new BadInputException(
          "the sight must be %s, not '%s'"
              .formatted(keys.central() ? "full or partial" : "local or own", keys.sight()));
    }
    return sight;
  }

  /** Switches of both sights can share a run, but a controller is sent one kind of status. */
  private static boolean suits(Policy policy, boolean central, @Nullable Sight asked) {
    return policy.sight().central() == central
        && (!central || asked == null || asked == policy.sight());
  }

  private static String maxWeight(boolean central, @Nullable Sight asked) {
    return "maxweight-" + (!central ? "li" : asked == Sight.PARTIAL ? "pi" : "fi");
  }
}
