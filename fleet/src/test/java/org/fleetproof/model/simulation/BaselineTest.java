package org.fleetproof.model.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fleetproof.model.simulation.Yards.CHARGE;
import static org.fleetproof.model.simulation.Yards.capped;
import static org.fleetproof.model.simulation.Yards.yard;

import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.scenario.Timing;
import org.junit.jupiter.api.Test;

class BaselineTest {
  private static final Series PRICE = Series.steps(new double[][] {{0, 3}, {1, 2}, {2, 1}});

  private static Scheduling fleet(Scenario.Builder scenario) {
    return Scheduling.of(FleetModel.of(scenario.pricePerKwh(PRICE).build()));
  }

  private static Baseline of(Scenario.Builder scenario) {
    return Baseline.of(fleet(scenario).run().outcome());
  }

  @Test
  void theSavingIsAgainstChargingOnArrivalIfTheSiteCanDoThat() {
    // 30 and two switches, against 10 and one.
    assertThat(of(yard(CHARGE, 0.4, 0.4).finalSoc(0.5, 0)).saving()).hasValue(20.5);
  }

  @Test
  void elseItIsAgainstTakingTurnsWithinTheLimits() {
    // 30 and 20 with four switches, against 10 and 10 with three.
    assertThat(of(yard(capped(0.5), 0.4, 0.4).finalSoc(0.5, 0)).saving()).hasValue(15.25);
  }

  @Test
  void energyThatIsNotDeliveredSavesNothing() {
    assertThat(of(yard(CHARGE, 0.4).finalSoc(FinalSoc.priced(0.5, 10))).saving()).isEmpty();
    assertThat(of(yard(CHARGE, 0.4)).saving()).isEmpty();
    assertThat(
            Baseline.of(fleet(yard(CHARGE, 0.4, 0.4).finalSoc(0.5, 0.5)).excusing().run().outcome())
                .saving())
        .isEmpty();
  }

  @Test
  void norDoesABillThatNobodyReallyPays() {
    Site overloaded =
        Site.unlimited().withBaseLoadKw(Series.constant(9)).withMaxKw(Series.constant(8));

    assertThat(of(yard(CHARGE, 0.4).finalSoc(0.5, 0).timing(Timing.PAPER)).saving()).isEmpty();
    assertThat(of(yard(CHARGE, 0.6).finalSoc(0.5, 0).site(overloaded)).runnable()).isEmpty();
  }
}
