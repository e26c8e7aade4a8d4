package org.ebitnet.policy;

import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The qubits of a view, as a list that cannot be changed and that finds them by id or by queue.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class QubitIndex extends AbstractList<Qubit> implements RandomAccess, QubitQueues {
  private record Listed(int queue, int farEnd, List<Qubit> qubits) implements QubitQueue {
    @Override
    public int size() {
      return qubits.size();
    }

    @Override
    public int swappedCount() {
      return (int) qubits.stream().filter(qubit -> qubit.id() != qubit.farQubit()).count();
    }

    @Override
    public Qubit get(int place) {
      return qubits.get(place);
    }
  }

  private final List<Qubit> qubits;

  /** By id. Made at the first search, since many decisions name no qubit. */
  private @Nullable Map<Long, Integer> places;

  private QubitIndex(List<Qubit> qubits) {
    this.qubits = qubits;
  }

  /** The list must not change afterwards. */
  public static QubitIndex of(List<Qubit> qubits) {
    return qubits instanceof QubitIndex index ? index : new QubitIndex(qubits);
  }

  /** Where in the list the qubit with an id is, or -1. */
  public int placeOf(long id) {
    if (places == null) {
      places = new HashMap<>(2 * qubits.size());
      for (int place = 0; place < qubits.size(); place++) {
        places.put(qubits.get(place).id(), place);
      }
    }
    return places.getOrDefault(id, -1);
  }

  @Override
  public Qubit get(int place) {
    return qubits.get(place);
  }

  @Override
  public int size() {
    return qubits.size();
  }

  @Override
  public List<QubitQueue> qubitQueues() {
    Map<Integer, List<Qubit>> byFarEnd =
        qubits.stream()
            .collect(Collectors.groupingBy(Qubit::farEnd, TreeMap::new, Collectors.toList()));
    return byFarEnd.values().stream()
        .<QubitQueue>map(held -> new Listed(held.get(0).queue(), held.get(0).farEnd(), held))
        .toList();
  }

  @Override
  public int queueOf(long id) {
    int place = placeOf(id);
    return place < 0 ? -1 : qubits.get(place).queue();
  }
}
