package org.fleetproof.solvers.library.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fleetproof.fleet.chargers.ChargerSites;
import org.fleetproof.fleet.chargers.Inspection;
import org.fleetproof.fleet.chargers.SessionPlanner;
import org.fleetproof.fleet.flow.Flow;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.solvers.library.schedule.SessionReferences.Reference;
import org.junit.jupiter.api.Test;

class SessionReferencesTest {
  private static final int SITES = Integer.getInteger("fleetproof.sites", 8);

  @Test
  void theLpProvesTheOptimumOfTheFlow() {
    for (int seed = 0; seed < SITES; seed++) {
      FleetModel fleet = ChargerSites.draw(seed, 12, 12, 1800, log -> log);
      SessionModel model = fleet.sessions().orElseThrow();
      Flow flow = Flow.solve(model);

      Reference lp = SessionReferences.lp(fleet, 60);

      assertThat(lp.status())
          .as(fleet.name())
          .isEqualTo(flow.conflict().isEmpty() ? Status.OPTIMAL : Status.INFEASIBLE);
      if (flow.conflict().isEmpty()) {
        PowerSchedule schedule = lp.schedule().orElseThrow();
        double optimum = Metering.of(model, flow.energiesKwh()).bill();
        assertThat(Inspection.keepsLimits(fleet.scenario(), schedule)).as(fleet.name()).isTrue();
        assertThat(new double[] {Metering.of(model, schedule).bill(), lp.bound()})
            .as(fleet.name())
            .containsExactly(new double[] {optimum, optimum}, within(1e-5 * Math.abs(optimum)));
      }
    }
  }

  @Test
  void theMilpClaimsWhatTheMeterBillsAndThePlannerDoesAsWell() {
    for (int seed = 0; seed < SITES; seed++) {
      FleetModel fleet = ChargerSites.draw(seed, 3, 3, 3600, log -> log.switchCost(0.2));
      SessionModel model = fleet.sessions().orElseThrow();

      Reference milp = SessionReferences.milp(model, 60);

      assertThat(milp.status()).as(fleet.name()).isNotEqualTo(Status.LIMIT);
      if (milp.status() == Status.OPTIMAL) {
        PowerSchedule schedule = milp.schedule().orElseThrow();
        Metering metering = Metering.of(model, schedule);
        assertThat(Inspection.keepsLimits(fleet.scenario(), schedule)).as(fleet.name()).isTrue();
        assertThat(metering.isWithinLimits()).as(fleet.name()).isTrue();
        assertThat(metering.bill()).as(fleet.name()).isCloseTo(milp.bound(), within(1e-5));
        SessionPlanner planner = new SessionPlanner(model, TimeBudget.none());
        Metering planned = Metering.of(model, planner.plan());
        assertThat(planner.prove(metering).bill())
            .as(fleet.name())
            .isLessThanOrEqualTo(metering.bill());
        assertThat(planned.isWithinLimits()).as(fleet.name()).isTrue();
        assertThat(planned.objective()).as(fleet.name()).isLessThan(metering.objective() + 1e-5);
      }
    }
  }
}
