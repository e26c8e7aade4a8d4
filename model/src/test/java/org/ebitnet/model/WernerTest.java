package org.ebitnet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The formulas against circuits on density matrices. All states and gates here are real. Of four
 * qubits, 0 and 1 hold one ebit and 2 and 3 the other; qubit 0 is the highest bit of an index.
 */
class WernerTest {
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
    RealMatrix state = depolarised(tensor(werner(left), werner(right)), 1, 1 - noise);
    state = applied(on(1, H).multiply(cnot(1, 2)), state);
    RealMatrix corrected = state.scalarMultiply(0);
    for (int phase = 0; phase < 2; phase++) {
      for (int flip = 0; flip < 2; flip++) {
        RealMatrix outcome = on(1, MEASURED.get(phase)).multiply(on(2, MEASURED.get(flip)));
        RealMatrix correction = on(3, Z.power(phase).multiply(X.power(flip)));
        corrected = corrected.add(applied(correction.multiply(outcome), state));
      }
    }
    RealMatrix expected = werner(Werner.swapped(left, right, noise));
    assertThat(reduced(corrected, 0, 3).subtract(expected).getNorm()).isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "0.8, 0.8", "0.9, 0.5", "0.2, 0.95"})
  void bbpsswSucceedsAsOftenAndLeavesTheFidelityThatTheFormulasSay(double kept, double spent) {
    RealMatrix state =
        applied(cnot(0, 2).multiply(cnot(1, 3)), tensor(werner(kept), werner(spent)));
    RealMatrix agreed = state.scalarMultiply(0);
    for (RealMatrix outcome : MEASURED) {
      agreed = agreed.add(applied(on(2, outcome).multiply(on(3, outcome)), state));
    }
    assertThat(agreed.getTrace()).isCloseTo(Werner.purificationSuccess(kept, spent), within(1e-12));
    assertThat(reduced(agreed, 0, 1).multiply(BELL).getTrace() / agreed.getTrace())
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
        .reduce(WernerTest::tensor)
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
