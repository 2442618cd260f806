package org.fleetproof.solvers.internal.sweep;

import java.util.concurrent.TimeUnit;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.dual.DualSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time of one sweep of peak-pricing for each state, at the optimal multipliers. The plain
 * kernels with C2's vectoriser off show how much of them it vectorises.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SweepBenchmark.STATES)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 3, time = 1)
public class SweepBenchmark {
  /** The states of the largest grid: 1280 steps, 2 modes, 640 cells. Smaller ones are repeated. */
  static final int STATES = 1280 * 2 * 640;

  @Param({"1", "4", "32"})
  public int refine;

  private Sweep sweep;
  private Response response;

  @Setup
  public void prepare() {
    FleetModel model = FleetModel.of(Scenarios.peakPricing(), refine);
    sweep = new Sweep(model);
    response = new Response(model);
    response.startFrom(Run.of(new DualSolver(), model, Settings.defaults()).answer(), sweep);
  }

  @Benchmark
  @Fork(value = 2, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
  public double vectorApi() {
    return sweeps();
  }

  @Benchmark
  @Fork(2)
  public double plain() {
    return sweeps();
  }

  @Benchmark
  @Fork(value = 2, jvmArgsAppend = "-XX:-UseSuperWord")
  public double plainUnvectorised() {
    return sweeps();
  }

  private double sweeps() {
    for (int done = 0;
        done < STATES;
        done += sweep.model.steps() * sweep.model.modes() * sweep.model.cells()) {
      response.sweep(sweep);
    }
    return response.dualValue();
  }
}
