package org.fleetproof.solvers.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fleetproof.solvers.testing.SolverAssertions.assertInfeasible;
import static org.fleetproof.solvers.testing.SolverAssertions.assertOptimum;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.stream.IntStream;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.junit.jupiter.api.Test;

class IpmSolverTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final int SEEDS = 150;
  private static final int COLUMNS = 40;

  private final Solver ipm = new IpmSolver();

  @Test
  void findsPlantedOptima() {
    for (int seed = 0; seed < SEEDS; seed++) {
      PlantedProgram planted = new PlantedProgram(seed, COLUMNS);
      ConicProgram program = planted.solvable();
      assertOptimum(program.objective(planted.solution()), ipm, program);
    }
  }

  @Test
  void provesPlantedConflicts() {
    for (int seed = 0; seed < SEEDS; seed++) {
      assertInfeasible(ipm, new PlantedProgram(seed, COLUMNS).withConflict().solvable());
    }
  }

  @Test
  void provesPlantedDescents() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Run run = Run.of(ipm, new PlantedProgram(seed, COLUMNS).withDescent(), Settings.defaults());
      assertThat(run.check().proves(Status.UNBOUNDED)).as("seed %d", seed).isTrue();
    }
  }

  @Test
  void callsAConflictWithADescentInfeasible() {
    for (int seed = 0; seed < SEEDS; seed++) {
      assertInfeasible(ipm, new PlantedProgram(seed, COLUMNS).withConflict().withDescent());
    }
  }

  @Test
  void isCertifiedOnRandomFleetsAtATightTolerance() {
    for (int seed = 0; seed < 60; seed++) {
      Run run =
          Run.of(
              ipm, FleetModel.of(Scenarios.random(seed)), Settings.defaults().withTolerance(1e-8));
      assertThat(run.check().verdict()).as("seed %d", seed).isEqualTo(Verdict.CERTIFIED);
    }
  }

  @Test
  void solvesAProgramWithNoRows() {
    ProgramBuilder program = ConicProgram.builder("parabola");
    program.addColumn(-NONE, NONE, -6);
    program.addColumn(-NONE, NONE, 0);
    program.addQuadratic(0, 0, 2);

    assertOptimum(-9, ipm, program.build());
  }

  @Test
  void solvesProgramsWithNoColumns() {
    ProgramBuilder program = ConicProgram.builder("constant");
    program.addConstant(7);
    assertOptimum(7, ipm, program.build());

    program.addRow(1, 2);
    assertInfeasible(ipm, program.build());
  }

  @Test
  void provesThatBoundsCross() {
    ProgramBuilder program = ConicProgram.builder("crossed");
    program.addEntry(program.addRow(0, 5), program.addColumn(2, 1, 1), 1);

    assertInfeasible(ipm, program.build());
  }

  @Test
  void isNotMisledByBoundsThatStandForNone() {
    ProgramBuilder program = ConicProgram.builder("distant bounds");
    int row = program.addRow(1, 1e15);
    program.addEntry(row, program.addColumn(0, 1e12, 2), 1);
    program.addEntry(row, program.addColumn(-1e12, 0.25, 1), 1);

    assertOptimum(1.75, ipm, program.build());
  }

  /** A dense block for this cone would take 3 GB. */
  @Test
  void keepsALargeConeSparse() {
    int size = 20_000;
    ProgramBuilder program = ConicProgram.builder("ball");
    double[] offsets = new double[size + 1];
    offsets[0] = 1;
    int head = program.addCone(Cone.Kind.SECOND_ORDER, offsets);
    for (int row = 1; row <= size; row++) {
      program.addEntry(head + row, program.addColumn(-NONE, NONE, 1), 1);
    }

    assertOptimum(-Math.sqrt(size), new IpmSolver(64 << 20), program.build());
  }

  @Test
  void refusesTooManyUnknownsWithoutTheMatrix() {
    assertThat(new IpmSolver(1 << 20).whyUnsupported(FleetModel.of(Scenarios.peakPricing())))
        .hasValueSatisfying(reason -> assertThat(reason).contains("unknowns", "it has 1 MB"));
  }

  @Test
  void refusesAFactorThatWouldNotFit() {
    int size = 6000;
    ProgramBuilder program = ConicProgram.builder("expander");
    Random random = new Random(4);
    for (int index = 0; index < size; index++) {
      program.addRow(1, 1);
      program.addColumn(0, NONE, 1);
      for (int entry = 0; entry < 6; entry++) {
        program.addEntry(random.nextInt(size), index, 1);
      }
    }

    Answer answer = Run.of(new IpmSolver(32 << 20), program.build(), Settings.defaults()).answer();

    assertThat(answer.status()).isEqualTo(Status.UNSUPPORTED);
    assertThat(answer.message()).contains("the factor of its matrix");
  }

  @Test
  void handsInItsBestPointAtAToleranceBelowRounding() {
    FleetModel model = FleetModel.of(Scenarios.peakPricing());

    Run run = Run.of(ipm, model, Settings.defaults().withTolerance(1e-17));

    assertThat(run.answer().status()).isEqualTo(Status.LIMIT);
    assertThat(run.answer().message()).contains("stalled");
    assertThat(run.check().error().orElseThrow()).isLessThan(1e-8);
  }

  /** The first solve links every call site; the JVM itself may still allocate now and then. */
  @Test
  void anIterationAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    FleetModel model = FleetModel.of(Scenarios.peakPricing());
    long[] allocated = new long[10];
    Monitor meter =
        (iteration, seconds, current) -> {
          allocated[(int) iteration] = threads.getCurrentThreadAllocatedBytes();
          return iteration + 1 < allocated.length;
        };
    Run.of(ipm, model, Settings.defaults(), meter);
    Run.of(ipm, model, Settings.defaults(), meter);

    assertThat(IntStream.range(1, allocated.length).filter(i -> allocated[i] == allocated[i - 1]))
        .hasSizeGreaterThan(allocated.length / 2);
  }
}
