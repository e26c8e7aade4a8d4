package org.ebitnet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The formulas against circuits on density matrices. All states here are real. Of four qubits, 0
 * and 1 hold one ebit and 2 and 3 the other; qubit 0 is the highest bit of an index.
 */
class DensityMatrixTest {
  private static final double ROOT_HALF = Math.sqrt(0.5);
  private static final RealMatrix I = matrix(1, 0, 0, 1);
  private static final RealMatrix X = matrix(0, 1, 1, 0);
  private static final RealMatrix Z = matrix(1, 0, 0, -1);
  private static final RealMatrix H = matrix(ROOT_HALF, ROOT_HALF, ROOT_HALF, -ROOT_HALF);
  private static final List<RealMatrix> MEASURED = List.of(matrix(1, 0, 0, 0), matrix(0, 0, 0, 1));
  private static final RealMatrix BELL =
      MatrixUtils.createRealMatrix(
          new double[][] {{0.5, 0, 0, 0.5}, {0, 0, 0, 0}, {0, 0, 0, 0}, {0.5, 0, 0, 0.5}});

  @ParameterizedTest
  @CsvSource({"1, 1, 0", "0.9, 0.7, 0", "0.95, 0.4, 0.1", "0, 0.8, 0.02"})
  void aSwapLeavesTheWernerStateOfTheProduct(double left, double right, double noise) {
    assertSame(
        swapped(werner(left), werner(right), noise), werner(Werner.swapped(left, right, noise)));
  }

  static Stream<Arguments> unequalEbits() {
    Random random = new Random(1);
    Supplier<PauliErrors> drawn =
        () ->
            new PauliErrors(
                random.nextDouble(0.25), random.nextDouble(0.25), random.nextDouble(0.25));
    return Stream.concat(
        Stream.of(
            Arguments.of(new PauliErrors(0, 0, 0.1), new PauliErrors(0, 0.2, 0)),
            Arguments.of(new PauliErrors(0.7, 0, 0), new PauliErrors(0, 0.05, 0.7))),
        Stream.generate(() -> Arguments.of(drawn.get(), drawn.get())).limit(8));
  }

  @ParameterizedTest
  @MethodSource("unequalEbits")
  void aSwapMultipliesEachCorrelationWithItsLike(PauliErrors left, PauliErrors right) {
    assertSame(
        swapped(with(left), with(right), 0.03),
        of(left.correlations().swappedWith(right.correlations(), 0.03)));
  }

  @ParameterizedTest
  @MethodSource("unequalEbits")
  void dejmpsSucceedsAsOftenAndLeavesTheStateThatTheFormulasSay(
      PauliErrors kept, PauliErrors spent) {
    RealMatrix agreed = compared(rotated(rotated(tensor(with(kept), with(spent)), 0, 1), 2, 3));

    assertThat(agreed.getTrace())
        .isCloseTo(
            Purification.DEJMPS.success(kept.correlations(), spent.correlations()), within(1e-12));
    assertSame(
        agreed.scalarMultiply(1 / agreed.getTrace()),
        of(Purification.DEJMPS.purified(kept.correlations(), spent.correlations())));
  }

  @ParameterizedTest
  @MethodSource("unequalEbits")
  void bbpsswGoesByTheFidelitiesAlone(PauliErrors kept, PauliErrors spent) {
    RealMatrix agreed = compared(tensor(twirled(with(kept)), twirled(with(spent))));

    assertThat(agreed.getTrace())
        .isCloseTo(
            Purification.BBPSSW.success(kept.correlations(), spent.correlations()), within(1e-12));
    assertSame(
        twirled(agreed.scalarMultiply(1 / agreed.getTrace())),
        of(Purification.BBPSSW.purified(kept.correlations(), spent.correlations())));
  }

  @ParameterizedTest
  @MethodSource("unequalEbits")
  void eachStoredQubitDepolarisesAndDephasesByItsOwnFactors(PauliErrors errors) {
    RealMatrix state = depolarised(depolarised(tensor(with(errors), BELL), 0, 0.9), 1, 0.8);

    assertSame(
        reduced(dephased(dephased(state, 0, 0.7), 1, 0.6), 0, 1),
        of(
            errors
                .correlations()
                .times(Correlations.ofStorage(0.9, 0.7))
                .times(Correlations.ofStorage(0.8, 0.6))));
  }

  @ParameterizedTest
  @MethodSource("unequalEbits")
  void theFidelityAndTheErrorRatesAreThoseOfMeasurements(PauliErrors errors) {
    RealMatrix inZ = with(errors);
    RealMatrix inX = applied(tensor(H, H), inZ);
    Correlations state = errors.correlations();

    assertThat(state.fidelity())
        .isCloseTo(inZ.multiply(BELL).getTrace(), within(1e-12))
        .isCloseTo(errors.fidelity(), within(1e-12));
    assertThat(state.errorRateZ())
        .isCloseTo(inZ.getEntry(1, 1) + inZ.getEntry(2, 2), within(1e-12));
    assertThat(state.errorRateX())
        .isCloseTo(inX.getEntry(1, 1) + inX.getEntry(2, 2), within(1e-12));
  }

  /**
   * The conversion of docs/fidelity.md. Relaxation also makes the qubit's 0 likelier than its 1.
   */
  @Test
  void aMemoryWithT1AndT2KeepsTheCorrelationsOfItsConversion() {
    double t1 = 3;
    double t2 = 2;
    double excited = Math.exp(-1 / t1);
    RealMatrix state = tensor(BELL, BELL);
    state =
        applied(on(0, matrix(1, 0, 0, Math.sqrt(excited))), state)
            .add(applied(on(0, matrix(0, Math.sqrt(1 - excited), 0, 0)), state));
    RealMatrix stored = reduced(dephased(state, 0, Math.exp(-(1 / t2 - 1 / (2 * t1)))), 0, 1);
    Correlations converted = Correlations.ofStorageFor(1 / t1, 1 / t2 - 1 / t1);

    assertThat(stored.multiply(tensor(X, X)).getTrace()).isCloseTo(converted.x(), within(1e-12));
    assertThat(stored.multiply(tensor(Z, Z)).getTrace()).isCloseTo(converted.z(), within(1e-12));
    assertThat(stored.multiply(BELL).getTrace()).isCloseTo(converted.fidelity(), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "0.8, 0.8", "0.9, 0.5", "0.2, 0.95"})
  void bbpsswSucceedsAsOftenAndLeavesTheFidelityThatTheFormulasSay(double kept, double spent) {
    RealMatrix agreed = compared(tensor(werner(kept), werner(spent)));
    assertThat(agreed.getTrace()).isCloseTo(Werner.purificationSuccess(kept, spent), within(1e-12));
    assertThat(agreed.multiply(BELL).getTrace() / agreed.getTrace())
        .isCloseTo(Werner.fidelity(Werner.purified(kept, spent)), within(1e-12));
  }

  @Test
  void eachStoredQubitMultipliesTheParameterByItsOwnFactor() {
    RealMatrix state = depolarised(depolarised(tensor(werner(0.9), BELL), 0, 0.8), 1, 0.7);
    assertThat(reduced(state, 0, 1).multiply(BELL).getTrace())
        .isCloseTo(Werner.fidelity(0.9 * 0.8 * 0.7), within(1e-12));
  }

  @Test
  void bb84GivesAKeyUpToAnErrorRateOfElevenPercent() {
    assertThat(Werner.secretFraction(1)).isEqualTo(1);
    assertThat(Werner.secretFraction(1 - 2 * 0.05)).isCloseTo(1 - 2 * 0.286397, within(1e-6));
    assertThat(Werner.secretFraction(1 - 2 * 0.110)).isPositive();
    assertThat(Werner.secretFraction(1 - 2 * 0.111)).isZero();
  }

  private static void assertSame(RealMatrix actual, RealMatrix expected) {
    assertThat(actual.subtract(expected).getNorm()).isLessThan(1e-12);
  }

  /** The outer qubits, after a Bell measurement of the inner ones and its correction. */
  private static RealMatrix swapped(RealMatrix left, RealMatrix right, double noise) {
    RealMatrix state = depolarised(tensor(left, right), 1, 1 - noise);
    state = applied(on(1, H).multiply(cnot(1, 2)), state);
    RealMatrix corrected = state.scalarMultiply(0);
    for (int phase = 0; phase < 2; phase++) {
      for (int flip = 0; flip < 2; flip++) {
        RealMatrix outcome = on(1, MEASURED.get(phase)).multiply(on(2, MEASURED.get(flip)));
        RealMatrix correction = on(3, Z.power(phase).multiply(X.power(flip)));
        corrected = corrected.add(applied(correction.multiply(outcome), state));
      }
    }
    return reduced(corrected, 0, 3);
  }

  /** The first ebit where the second's outcomes agree. Its trace is the probability of that. */
  private static RealMatrix compared(RealMatrix both) {
    RealMatrix state = applied(cnot(0, 2).multiply(cnot(1, 3)), both);
    RealMatrix agreed = state.scalarMultiply(0);
    for (RealMatrix outcome : MEASURED) {
      agreed = agreed.add(applied(on(2, outcome).multiply(on(3, outcome)), state));
    }
    return reduced(agreed, 0, 1);
  }

  /** Turns two qubits about X by a right angle, in opposite senses: (1 − iX) ⊗ (1 + iX) / 2. */
  private static RealMatrix rotated(RealMatrix state, int one, int other) {
    RealMatrix real = on(one, I).add(on(one, X).multiply(on(other, X))).scalarMultiply(0.5);
    RealMatrix imaginary = on(other, X).subtract(on(one, X)).scalarMultiply(0.5);
    // The imaginary part of the result vanishes.
    assertSame(
        imaginary.multiply(state).multiply(real.transpose()),
        real.multiply(state).multiply(imaginary.transpose()));
    return applied(real, state).add(applied(imaginary, state));
  }

  private static RealMatrix with(PauliErrors errors) {
    return BELL.scalarMultiply(1 - errors.x() - errors.y() - errors.z())
        .add(applied(tensor(I, X), BELL).scalarMultiply(errors.x()))
        .add(applied(tensor(I, X.multiply(Z)), BELL).scalarMultiply(errors.y()))
        .add(applied(tensor(I, Z), BELL).scalarMultiply(errors.z()));
  }

  /** A perfect ebit's outcomes in the Y basis are opposite, and XZ ⊗ XZ is −Y ⊗ Y. */
  private static RealMatrix of(Correlations state) {
    return tensor(I, I)
        .add(tensor(X, X).scalarMultiply(state.x()))
        .add(tensor(X.multiply(Z), X.multiply(Z)).scalarMultiply(state.y()))
        .add(tensor(Z, Z).scalarMultiply(state.z()))
        .scalarMultiply(0.25);
  }

  private static RealMatrix twirled(RealMatrix ebit) {
    return werner((4 * ebit.multiply(BELL).getTrace() - 1) / 3);
  }

  /** Multiplies the qubit's off-diagonal entries by the given factor. */
  private static RealMatrix dephased(RealMatrix state, int qubit, double kept) {
    return state
        .scalarMultiply((1 + kept) / 2)
        .add(applied(on(qubit, Z), state).scalarMultiply((1 - kept) / 2));
  }

  private static RealMatrix werner(double parameter) {
    return BELL.scalarMultiply(parameter)
        .add(MatrixUtils.createRealIdentityMatrix(4).scalarMultiply((1 - parameter) / 4));
  }

  /** Leaves a qubit alone with the given probability, and otherwise applies a random Pauli gate. */
  private static RealMatrix depolarised(RealMatrix state, int qubit, double kept) {
    RealMatrix mixed = state.scalarMultiply(kept);
    for (RealMatrix pauli : List.of(I, X, Z, X.multiply(Z))) {
      mixed = mixed.add(applied(on(qubit, pauli), state).scalarMultiply((1 - kept) / 4));
    }
    return mixed;
  }

  private static RealMatrix applied(RealMatrix operator, RealMatrix state) {
    return operator.multiply(state).multiply(operator.transpose());
  }

  private static RealMatrix cnot(int control, int target) {
    return on(control, MEASURED.get(0)).add(on(control, MEASURED.get(1)).multiply(on(target, X)));
  }

  private static RealMatrix on(int qubit, RealMatrix gate) {
    return IntStream.range(0, 4)
        .mapToObj(i -> i == qubit ? gate : I)
        .reduce(DensityMatrixTest::tensor)
        .orElseThrow();
  }

  /** The state of two qubits, with the other two traced out. */
  private static RealMatrix reduced(RealMatrix state, int first, int second) {
    int others = 15 & ~(8 >> first) & ~(8 >> second);
    IntUnaryOperator kept =
        index -> 2 * ((index >> (3 - first)) & 1) + ((index >> (3 - second)) & 1);
    RealMatrix reduced = MatrixUtils.createRealMatrix(4, 4);
    for (int row = 0; row < 16; row++) {
      for (int column = 0; column < 16; column++) {
        if ((row & others) == (column & others)) {
          reduced.addToEntry(
              kept.applyAsInt(row), kept.applyAsInt(column), state.getEntry(row, column));
        }
      }
    }
    return reduced;
  }

  private static RealMatrix tensor(RealMatrix left, RealMatrix right) {
    int size = right.getRowDimension();
    RealMatrix product =
        MatrixUtils.createRealMatrix(left.getRowDimension() * size, left.getRowDimension() * size);
    for (int row = 0; row < left.getRowDimension(); row++) {
      for (int column = 0; column < left.getRowDimension(); column++) {
        product.setSubMatrix(
            right.scalarMultiply(left.getEntry(row, column)).getData(), row * size, column * size);
      }
    }
    return product;
  }

  private static RealMatrix matrix(double a, double b, double c, double d) {
    return MatrixUtils.createRealMatrix(new double[][] {{a, b}, {c, d}});
  }
}
