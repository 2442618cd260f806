package org.fleetproof.compare.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Scheduling;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnservedTest {
  /** One session needs 12 kWh at 10 kW, and is on only in the second of its two hours. */
  @ParameterizedTest
  @CsvSource({"5, 0.1, 0, LIMIT", "50, 0.4, 0, PRICE", "50, 0.1, 1, PEAK", "50, 0.1, 0, CHOICE"})
  void theReasonIsWhatStandsAgainstOneMoreStep(
      double firstLimitKw, double firstPrice, double demandCharge, Unserved.Reason reason) {
    Site site =
        Site.unlimited()
            .withMaxKw(Series.steps(new double[][] {{0, firstLimitKw}, {1, 50}}))
            .withBaseLoadKw(Series.steps(new double[][] {{0, 1}, {1, 0}}))
            .withDemandChargePerKw(demandCharge);
    Scheduling scheduling =
        Scheduling.of(
            FleetModel.of(
                Scenario.builder("one")
                    .grid(2, 3600)
                    .sessions(Sessions.builder(1).add(0, 2, 12, 10).build())
                    .pricePerKwh(Series.steps(new double[][] {{0, firstPrice}, {1, 0.1}}))
                    .site(site)
                    .build()));
    Outcome outcome = scheduling.judge(scheduling.schedule((vehicle, step) -> step)).outcome();

    assertThat(Unserved.of(outcome)).extracting(Unserved::reason).containsExactly(reason);
  }
}
