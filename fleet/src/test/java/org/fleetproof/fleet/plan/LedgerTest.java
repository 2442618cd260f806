package org.fleetproof.fleet.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fleetproof.model.simulation.Outcome;
import org.junit.jupiter.api.Test;

/** The planner's own account of a schedule, against the replay's. */
class LedgerTest {
  @Test
  void itsScoreIsTheReplaysBillAndVerdict() {
    for (TinyFleet fleet : TinyFleet.all()) {
      for (int draw = 0; draw < 10; draw++) {
        fleet.shuffle();
        Ledger.Score score = fleet.ledger(fleet.anyPrices()).score();
        Outcome outcome = Outcome.of(fleet.plans);

        assertThat(score.bill() / outcome.vehicles())
            .as("%s", fleet)
            .isCloseTo(outcome.bill(), within(1e-9));
        assertThat(score.isFeasible()).as("%s", fleet).isEqualTo(outcome.isWithinLimits());
      }
    }
  }

  @Test
  void itChargesThePricesAtOneEndOfTheBlendAndTheTrueCostsAtTheOther() {
    for (TinyFleet fleet : TinyFleet.all()) {
      fleet.shuffle();
      PlanColumn column = fleet.problem.column(0, fleet.plans.plan(0));
      double[] prices = fleet.anyPrices();
      Ledger priced = fleet.ledger(prices);
      priced.blend(0);
      assertThat(priced.charge(column))
          .as("%s", fleet)
          .isCloseTo(column.costAt(prices), within(1e-9));

      if (fleet.problem.peaks.isEmpty()) {
        Ledger exact = fleet.ledger(new double[prices.length]);
        exact.blend(1);
        Ledger.Score with = exact.score();
        double excess = exact.excess();
        exact.enter(column, -1);
        assertThat(exact.charge(column))
            .as("%s", fleet)
            .isCloseTo(with.bill() - exact.score().bill(), within(1e-9));
        assertThat(exact.addedExcess(column))
            .as("%s", fleet)
            .isCloseTo(excess - exact.excess(), within(1e-9));
      }
    }
  }
}
