package org.fleetproof.solvers.cp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.sweep.Method;
import org.fleetproof.solvers.internal.sweep.Response;
import org.fleetproof.solvers.internal.sweep.Start;
import org.fleetproof.solvers.internal.sweep.SweepingSolver;
import org.fleetproof.solvers.ipm.IpmSolver;
import org.fleetproof.solvers.testing.SolverAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SafeguardTest {
  /** Steps that do harm: huge, and in alternating directions. */
  private record Reckless(FleetModel model, double size) implements Steps {
    @Override
    public double prepare(Response current) {
      return 1e-6;
    }

    @Override
    public void stepMultipliers(
        Response current, double[] change, double[] ahead, double[] result) {
      Arrays.setAll(
          result,
          row ->
              model
                  .rows()
                  .get(row)
                  .cost()
                  .multiplierStep(current.multipliers[row], ahead[row], 1 / size));
    }

    @Override
    public boolean accepts(Response current, Response next) {
      return true;
    }
  }

  private static Solver withSteps(Function<FleetModel, Steps> steps) {
    return new SweepingSolver() {
      @Override
      public String name() {
        return "guarded";
      }

      @Override
      protected Method begin(Start start, SolveContext context) {
        return new Iteration(start, () -> steps.apply(start.model()));
      }

      @Override
      protected long iterationLimit() {
        return 1_000_000;
      }
    };
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e12, Double.NaN})
  void theSolveConvergesWhateverTheAdaptiveStepsDo(double size) {
    FleetModel model =
        FleetModel.of(
            Scenarios.peakPricing().toBuilder().grid(5, 1800, 6).finalSoc(0.6, 0.2).build());
    SolverAssertions.assertAgrees(
        withSteps(m -> new Reckless(m, size)), new IpmSolver(), model, Settings.defaults());
  }

  @Test
  void setbacksDoubleTheWaitsUntilTheSafeStepsStay() {
    Safeguard safeguard = new Safeguard(8);
    List<Long> changes = new ArrayList<>();
    for (long iteration = 0; iteration < 10_000; iteration++) {
      if (safeguard.after(iteration, 1) != Safeguard.Order.CARRY_ON) {
        changes.add(iteration);
      }
    }
    assertThat(changes).containsExactly(8L, 12L, 28L, 36L, 68L, 84L, 148L);
    assertThat(safeguard.after(10_000, 0.4)).isEqualTo(Safeguard.Order.ADAPT_AGAIN);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 5, 9})
  void thePointHandedInNeverGetsWorse(long seed) {
    FleetModel model = FleetModel.of(Scenarios.random(seed));
    List<Double> errors = new ArrayList<>();
    Run.of(
        new ChambollePockSolver(),
        model,
        Settings.defaults(),
        (iteration, seconds, current) ->
            errors.add(Checker.check(model, current.get(), 1e-6).error().orElseThrow()));
    assertThat(errors).hasSizeGreaterThan(10);
    for (int index = 1; index < errors.size(); index++) {
      assertThat(errors.get(index)).isLessThanOrEqualTo(errors.get(index - 1) + 1e-9);
    }
  }
}
