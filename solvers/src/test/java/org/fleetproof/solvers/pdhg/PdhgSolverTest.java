package org.fleetproof.solvers.pdhg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.linalg.Equilibration;
import org.fleetproof.solvers.internal.linalg.Vectors;
import org.fleetproof.solvers.ipm.IpmSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PdhgSolverTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Solver pdhg = new PdhgSolver();

  private record Known(ConicProgram program, double optimum) {}

  /** An LP built around a chosen optimal pair, whose entries span six orders of magnitude. */
  private static Known illScaled(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    DoubleUnaryOperator size = decades -> Math.pow(10, random.nextDouble(-decades, decades));
    ProgramBuilder program = ConicProgram.builder("seed " + seed);
    double[] x = new double[random.nextInt(2, 14)];
    Arrays.setAll(x, column -> random.nextBoolean() ? 0 : size.applyAsDouble(3));
    double[] cost = Arrays.stream(x).map(value -> value == 0 ? size.applyAsDouble(3) : 0).toArray();
    for (int row = 0, rows = random.nextInt(1, 13); row < rows; row++) {
      double y = random.nextInt(-1, 2) * size.applyAsDouble(3);
      double value = 0;
      for (int column = 0; column < x.length; column++) {
        double entry = random.nextInt(3) > 0 ? 0 : random.nextGaussian() * size.applyAsDouble(1.5);
        program.addEntry(row, column, entry);
        value += entry * x[column];
        cost[column] += entry * y;
      }
      program.addRow(y == 0 ? value - size.applyAsDouble(3) : value, y < 0 ? value : NONE);
    }
    Arrays.stream(cost).forEach(value -> program.addColumn(0, NONE, value));
    ConicProgram built = program.build();
    return new Known(built, built.objective(x));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-1, 1e-2, 1e-4, 1e-6})
  void whatIsCertifiedOnIllScaledProgramsIsRight(double tolerance) {
    Settings settings = Settings.defaults().withTolerance(tolerance).withMaxIterations(5000);
    int certified = 0;
    for (int seed = 0; seed < 200; seed++) {
      Known known = illScaled(seed);
      Check check = Run.of(pdhg, known.program, settings).check();
      assertThat(check.verdict()).isNotEqualTo(Verdict.REFUTED);
      if (check.verdict() == Verdict.CERTIFIED) {
        certified++;
        assertThat(check.objective().orElseThrow())
            .as("seed " + seed)
            .isCloseTo(known.optimum, within(tolerance * Math.max(1, Math.abs(known.optimum))));
      }
    }
    assertThat(certified).isGreaterThan(170);
  }

  @Test
  void aWarmStartAtTheSolutionStaysThere() {
    ConicProgram program = illScaled(1).program;
    Answer cold = Run.of(pdhg, program, Settings.defaults().withTolerance(1e-9)).answer();
    Run warm = Run.of(pdhg, program, Settings.defaults().withWarmStart(cold));
    assertThat(cold.iterations()).isGreaterThan(1);
    assertThat(warm.check().proves(Status.OPTIMAL)).isTrue();
    assertThat(warm.answer().iterations()).isEqualTo(1);
  }

  @Test
  void aRayOfDescentInAnInfeasibleProgramIsNotCalledUnbounded() {
    ProgramBuilder builder = ConicProgram.builder("neither");
    builder.addColumn(0, NONE, -1000);
    builder.addColumn(-NONE, NONE, 0);
    builder.addEntry(builder.addRow(1.001, NONE), 1, 1);
    builder.addEntry(builder.addRow(-NONE, 1), 1, 1);
    ConicProgram program = builder.build();
    for (Solver solver : List.of(pdhg, new IpmSolver())) {
      Check check = Run.of(solver, program, Settings.defaults()).check();
      assertThat(check.proves(Status.INFEASIBLE)).as(solver.name() + " " + check).isTrue();
    }
    Answer ray = Answer.of(Status.UNBOUNDED).withX(new double[] {1, 0});
    assertThat(Run.judge("hasty", program, Settings.defaults(), ray, 0).check().verdict())
        .isEqualTo(Verdict.REFUTED);
  }

  @Test
  void leavesRoomForMultipliersThatLag() {
    Settings loose = Settings.defaults().withTolerance(1e-2);
    for (int seed : new int[] {13, 24}) {
      Check check = Run.of(pdhg, FleetModel.of(Scenarios.random(seed)), loose).check();
      assertThat(check.proves(Status.OPTIMAL)).as("seed %d", seed).isTrue();
      assertThat(check.violation().orElseThrow()).isLessThanOrEqualTo(loose.tolerance() / 4);
    }
  }

  @Test
  void equilibrationLeavesANormOfAtMostOne() {
    DMatrixSparseCSC matrix = FleetModel.of(Scenarios.peakPricing()).program().matrix();
    List<Cone> cones = FleetModel.of(Scenarios.peakPricing()).program().cones();
    Equilibration factors = SaddleProblem.equilibrate(matrix, cones);
    DMatrixSparseCSC transpose = CommonOps_DSCC.transpose(matrix, null, null);
    double[] vector = new Random(1).doubles(matrix.numCols, -1, 1).toArray();
    double[] image = new double[matrix.numRows];
    double[] zeros = new double[matrix.numRows + matrix.numCols];
    for (int round = 0; round < 200; round++) {
      Arrays.setAll(image, row -> Vectors.columnDot(transpose, row, vector));
      assertThat(Vectors.squaredDistance(image, zeros))
          .isLessThanOrEqualTo(Vectors.squaredDistance(vector, zeros));
      Arrays.setAll(vector, column -> Vectors.columnDot(matrix, column, image));
    }
    assertThat(cones)
        .allMatch(
            cone -> factors.rowFactor[cone.firstRow()] == factors.rowFactor[cone.firstRow() + 2]);
  }
}
