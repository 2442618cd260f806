package org.fleetproof.solvers.library.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.simulation.Enumeration;
import org.fleetproof.model.simulation.JudgedSchedule;
import org.fleetproof.model.simulation.Scheduling;
import org.junit.jupiter.api.Test;

class LpScheduleTest {
  @Test
  void itsOptimumIsProvenAndNoOnOffScheduleBeatsIt() {
    int adjustable = 0;
    for (int seed = 0; seed < 2 * Integer.getInteger("fleetproof.fleets", 30); seed += 2) {
      FleetModel model = Enumeration.depot(seed);
      Scheduling fleet = Scheduling.of(model);

      JudgedSchedule lp = LpSchedule.of(fleet, 60).judged();
      JudgedSchedule copy = fleet.judge(fleet.scheduleByPower(lp.schedule()::powerKw, 0));

      assertThat(lp.billGap().orElseThrow()).as(model.name()).isBetween(0.0, 1e-6);
      assertThat(lp.billLowerBound())
          .as(model.name())
          .isLessThanOrEqualTo(Enumeration.optimum(model));
      if (copy.schedule().isAdjustable()) {
        adjustable++;
        assertThat(copy.bill()).as(model.name()).isCloseTo(lp.bill(), within(1e-9));
        assertThat(copy.billLowerBound()).as(model.name()).isLessThanOrEqualTo(lp.bill());
      }
    }
    assertThat(adjustable).isGreaterThan(10);
  }
}
