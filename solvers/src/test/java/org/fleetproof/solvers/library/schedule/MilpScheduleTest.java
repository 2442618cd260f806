package org.fleetproof.solvers.library.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.simulation.Enumeration;
import org.fleetproof.model.simulation.JudgedSchedule;
import org.fleetproof.model.simulation.Scheduling;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MilpScheduleTest {
  private static final int FLEETS = Integer.getInteger("fleetproof.fleets", 30);

  @ParameterizedTest
  @CsvSource({"false, true", "true, true", "false, false", "true, false"})
  void findsTheOptimumOfEnumerationAndNeverBeatsTheBound(boolean depots, boolean excusing) {
    int infeasible = 0;
    for (int seed = 5000; seed < 5000 + FLEETS; seed++) {
      FleetModel model = depots ? Enumeration.depot(seed) : Enumeration.tiny(seed);
      Scheduling fleet = excusing ? Scheduling.of(model).excusing() : Scheduling.of(model);
      Stream<Double> optima = Enumeration.optima(model).values().stream();
      double optimum =
          (excusing ? optima.min(Double::compare) : optima.findFirst())
              .orElse(Double.POSITIVE_INFINITY);

      MilpSchedule milp = MilpSchedule.of(fleet, 60);

      assertThat(milp.status())
          .as(model.name())
          .isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
      if (Double.isFinite(optimum)) {
        JudgedSchedule judged = fleet.judgeAsOwn(milp.schedule().orElseThrow());
        assertThat(judged.bill())
            .as(model.name())
            .isCloseTo(optimum, within(1e-6 * Math.abs(optimum) + 1e-12));
        assertThat(judged.billLowerBound()).as(model.name()).isLessThanOrEqualTo(optimum);
      } else {
        infeasible++;
      }
    }
    assertThat(infeasible).isBetween(1, FLEETS / 2);
  }
}
