package org.fleetproof.solvers.internal.conic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;
import org.junit.jupiter.api.Test;

class StandardFormTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** One of each kind of bound, row and cone, and a singular P. */
  private static ConicProgram mixed() {
    ProgramBuilder program = ConicProgram.builder("mixed");
    program.addColumn(-NONE, NONE, 1);
    program.addColumn(0, 4, -2);
    program.addColumn(3, 3, 0.5);
    program.addRow(1, 1);
    program.addRow(-1, 2);
    program.addRow(-NONE, NONE);
    program.addCone(Cone.Kind.ROTATED, 1, 2, 3);
    program.addCone(Cone.Kind.SECOND_ORDER, 4, 5);
    Random random = new Random(1);
    for (int entry = 0; entry < 24; entry++) {
      program.addEntry(entry / 3, entry % 3, random.nextGaussian());
    }
    program.addQuadratic(0, 0, 1);
    program.addQuadratic(0, 1, -2);
    program.addQuadratic(1, 1, 4);
    program.addQuadratic(2, 2, 3);
    return program.build();
  }

  private static double[] slacks(StandardForm form, double... x) {
    double[] slacks = form.rightHandSide();
    DMatrixSparseCSC matrix = form.matrix();
    for (int row = 0; row < slacks.length; row++) {
      for (int column = 0; column < x.length; column++) {
        slacks[row] -= matrix.get(row, column) * x[column];
      }
    }
    return slacks;
  }

  @Test
  void slacksMeasureTheProgramsBoundsAndCones() {
    ConicProgram program = mixed();
    StandardForm form = StandardForm.of(program);
    double[] x = {0.3, 1.5, 2};
    double[] v = program.rowValues(x);
    double[] s = slacks(form, x);

    assertThat(form.zeroRows()).isEqualTo(2);
    assertThat(form.nonnegativeRows()).isEqualTo(4);
    assertThat(form.coneSizes()).containsExactly(3, 2);
    assertThat(Arrays.copyOf(s, 6))
        .containsExactly(new double[] {1 - v[0], 1, v[1] + 1, 2 - v[1], 1.5, 2.5}, within(1e-12));
    assertThat(s[6] * s[6] - s[7] * s[7]).isCloseTo(2 * v[3] * v[4], within(1e-12));
    assertThat(Arrays.copyOfRange(s, 8, 11))
        .containsExactly(Arrays.copyOfRange(v, 5, 8), within(1e-12));
  }

  @Test
  void multipliersPriceAFreeColumnAlikeInBothForms() {
    ConicProgram program = mixed();
    StandardForm form = StandardForm.of(program);
    double[] z = new Random(2).doubles(form.rows()).toArray();
    double[] y = form.programY(z);

    double standard =
        IntStream.range(0, z.length).mapToDouble(i -> form.matrix().get(i, 0) * z[i]).sum();
    double original =
        IntStream.range(0, y.length).mapToDouble(i -> program.matrix().get(i, 0) * y[i]).sum();
    assertThat(standard).isCloseTo(-original, within(1e-12));
  }

  @Test
  void epigraphIsTightAtTheQuadraticTerm() {
    StandardForm form = StandardForm.withLinearObjective(mixed());
    double term = 0.5 * (Math.pow(0.3 - 2 * 1.5, 2) + 3 * 2 * 2);
    double[] s = slacks(form, 0.3, 1.5, 2, term);

    assertThat(form.quadratic().nz_length).isZero();
    assertThat(form.cost()).containsExactly(1, -2, 0.5, 1);
    assertThat(form.coneSizes()).containsExactly(3, 2, 4);
    assertThat(new Cone(Cone.Kind.SECOND_ORDER, 11, 4).distance(s)).isLessThan(1e-12);
    assertThat(s[11]).isCloseTo(Math.hypot(s[12], Math.hypot(s[13], s[14])), within(1e-12));
    assertThat(form.programX(new double[] {1, 2, 3, 4})).containsExactly(1, 2, 3);
  }
}
