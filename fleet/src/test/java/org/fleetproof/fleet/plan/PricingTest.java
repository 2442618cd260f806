package org.fleetproof.fleet.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.model.discrete.Stage;
import org.junit.jupiter.api.Test;

/** One vehicle's best plan, against all of its plans. */
class PricingTest {
  private static RowCharge linear(double[] prices) {
    return (row, weight) -> prices[row] * weight;
  }

  /** Neither linear nor convex. */
  private static RowCharge curved(double[] prices) {
    return (row, weight) -> prices[row] * weight * (1 - 2 * weight);
  }

  @Test
  void aColumnHoldsWhatItsPlanCostsAndAddsToEachRow() {
    for (TinyFleet fleet : TinyFleet.all()) {
      RowCharge charges = linear(fleet.anyPrices());
      Arrivals arrivals = fleet.plans.arrivals();
      Stage first = fleet.model.chain().stage(arrivals.block(0), arrivals.firstStep(0));
      double arriving = TinyFleet.read(first.before(), arrivals.mode(0), arrivals.soc(0), charges);
      for (byte[] plan : fleet.plansOf(0)) {
        PlanColumn column = fleet.problem.column(0, plan);
        assertThat(column.rows).isSorted().doesNotHaveDuplicates();
        assertThat(charges.charge(column))
            .as("%s", fleet)
            .isCloseTo(arriving + fleet.paid(0, plan, charges), within(1e-9));
      }
    }
  }

  @Test
  void theLevelSearchIsExactWhateverTheRowsCharge() {
    int searched = 0;
    for (TinyFleet fleet : TinyFleet.all()) {
      InitialState start = fleet.problem.start(0);
      if (start.problem().levels() < Integer.MAX_VALUE) {
        RowCharge charges = curved(fleet.anyPrices());
        assertThat(fleet.paid(0, new LevelSearch(start).best(charges), charges))
            .as("%s", fleet)
            .isCloseTo(fleet.least(0, charges), within(1e-9));
        searched++;
      }
    }
    assertThat(searched).isGreaterThan(30);
  }

  /** Chords stand in for curved powers, to a part in 10,000 of each step's. */
  @Test
  void theCostToGoIsTheLeastThatAVehiclePaysAndOnePathFindsThatPlan() {
    for (TinyFleet fleet : TinyFleet.all()) {
      InitialState start = fleet.problem.start(0);
      double[] prices = fleet.anyPrices();
      CostToGo costToGo =
          new CostToGo(start.problem(), Pricer.linear(prices), 1e-9, CostToGo.DETAILED);
      byte[] plan = fleet.problem.beam(1).best(start, costToGo, linear(prices));
      double least = fleet.least(0, linear(prices));

      assertThat(costToGo.at(start.step(), start.mode(), start.soc()))
          .as("%s", fleet)
          .isCloseTo(least, within(2e-3));
      assertThat(fleet.paid(0, plan, linear(prices)))
          .as("%s", fleet)
          .isCloseTo(least, within(2e-3));
    }
  }

  @Test
  void aBeamThatHoldsEveryPathIsExactHoweverItIsGuided() {
    for (TinyFleet fleet : TinyFleet.all()) {
      InitialState start = fleet.problem.start(0);
      CostToGo misleading = new CostToGo(start.problem(), Pricer.linear(fleet.anyPrices()), 1, 50);
      RowCharge charges = curved(fleet.anyPrices());
      byte[] plan = fleet.problem.beam(fleet.plansOf(0).size()).best(start, misleading, charges);

      assertThat(fleet.paid(0, plan, charges))
          .as("%s", fleet)
          .isCloseTo(fleet.least(0, charges), within(1e-9));
    }
  }
}
