package org.ebitnet.agent.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.ebitnet.testkit.MessageScript.chain;

import org.ebitnet.agent.measure.OperationTrace;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware.Pick;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.Qubit;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.SwitchState;
import org.junit.jupiter.api.Test;

/** The memory of switch B on the chain A–B–C–D. */
class SwitchMemoryTest {
  private static final int A = 0;
  private static final int B = 1;
  private static final int C = 2;
  private static final int D = 3;

  /** Any setting that makes a switch follow single ebits. */
  private static final String FOLLOWED = "network.fidelity=0.9";

  @Test
  void aPolicySeesItsQubitsByFarEndAndThenOldestFirstAndMayNameThem() {
    SwitchMemory memory = memory(FOLLOWED);
    StoredQubit toC = store(memory, C, 1);
    StoredQubit newer = store(memory, A, 5);
    StoredQubit older = store(memory, A, 3);
    memory.step = 7;

    assertThat(memory.qubits()).extracting(Qubit::id).containsExactly(older.id, newer.id, toC.id);
    assertThat(memory.qubits()).extracting(Qubit::ageSteps).containsExactly(4, 2, 6);
    assertThat(memory.named(newer.id)).isSameAs(newer);
  }

  @Test
  void aSwitchThatOnlyCountsItsEbitsHasNoQubitsToShow() {
    assertThatThrownBy(memory()::qubits)
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("without saying that it uses them");
  }

  @Test
  void anOrderTakesTheOldestOrTheNewestUsableQubit() {
    SwitchMemory memory = memory(FOLLOWED);
    StoredQubit middle = store(memory, A, 2);
    StoredQubit newest = store(memory, A, 3);
    StoredQubit oldest = store(memory, A, 1);
    QubitList queue = memory.storeOf(memory.ends.sharedWith(A)).queue();

    assertThat(queue.pick(Pick.OLDEST, false, qubit -> true)).isSameAs(oldest);
    assertThat(queue.pick(Pick.YOUNGEST, false, qubit -> true)).isSameAs(newest);
    assertThat(queue.pick(Pick.YOUNGEST, false, qubit -> qubit.birthStep < 3)).isSameAs(middle);
    assertThat(queue.pick(Pick.OLDEST, false, qubit -> false)).isNull();
  }

  @Test
  void anEbitDecoheresAtBothItsEnds() {
    SwitchMemory memory = memory("network.coherence=20us");
    StoredQubit qubit = store(memory, A, 0);
    memory.step = 10;

    assertThat(memory.parameterOf(qubit)).isCloseTo(Math.exp(-2 * 10 / 20.0), within(1e-12));
  }

  @Test
  void theCutoffTakesAnEbitInTheStepInWhichItReachesThatAge() {
    SwitchMemory memory = memory(FOLLOWED);
    store(memory, A, 1);
    StoredQubit younger = store(memory, A, 2);
    QubitStore store = memory.storeOf(memory.ends.sharedWith(A));
    assertThat(store.firstExpiry(4, 100)).isEqualTo(5);

    memory.step = 5;
    store.expire(4, (end, qubit, cause) -> memory.free(qubit, cause));

    assertThat(memory.qubits()).extracting(Qubit::id).containsExactly(younger.id);
  }

  @Test
  void aChannelMakesNoEbitUntilBothItsQubitsAreFree() {
    SwitchMemory memory = memory("network.qubits=1", "network.rate=1MHz");
    LinkEnd link = memory.linkTo(A);
    assertThat(link.generate(0)).isOne();
    StoredQubit qubit = store(memory, A, 0);

    memory.free(qubit, Fate.POLICY);
    assertThat(link.generate(1)).isZero();
    link.noteFreed(qubit.id, 1, -1);
    assertThat(link.generate(2)).isOne();
  }

  @Test
  void slotsCutTheFullestQueuesToOneLevelAndTheSpareOneGoesToTheLongestEbits() {
    SwitchMemory memory = memory("network.slots=8");
    memory.ends.sharedWith(A).ebits = 9;
    memory.ends.sharedWith(C).ebits = 1;
    memory.ends.sharedWith(D).ebits = 5;

    assertThat(new SlotLimit(memory).cuts())
        .containsOnly(entry(memory.ends.sharedWith(A), 3L), entry(memory.ends.sharedWith(D), 4L));
  }

  private static SwitchMemory memory(String... settings) {
    RunContext context = RunContext.of(chain(settings), PolicyCatalog.builtIn().named("greedy"));
    return new SwitchMemory(
        context,
        new QubitPool(context),
        B,
        new OperationTrace(false),
        SwitchState.getDefaultInstance());
  }

  /** Gives the switch a link ebit that was made in some step. */
  private static StoredQubit store(SwitchMemory memory, int neighbour, int step) {
    memory.step = step;
    StoredQubit qubit = memory.make(memory.linkTo(neighbour), 0);
    memory.storeOf(memory.ends.sharedWith(neighbour)).add(qubit, 0);
    return qubit;
  }
}
