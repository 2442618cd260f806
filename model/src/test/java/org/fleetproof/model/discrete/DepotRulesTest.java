package org.fleetproof.model.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.model.InputException;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.testing.Depots;
import org.fleetproof.model.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DepotRulesTest {
  private static Group.Builder vans() {
    return Depots.named("vans", Scenarios.linearPricing());
  }

  private static Scenario.Builder depot(Group.Builder... groups) {
    Scenario.Builder depot = Scenario.builder("depot").grid(8, 1800, 10);
    Stream.of(groups).map(Group.Builder::build).forEach(depot::addGroup);
    return depot;
  }

  private static Scenario.Builder session(double arrive, double leave, double kwh, double kw) {
    return depot()
        .sessions(Sessions.builder(1).add(1, 2, 3, 4).add(arrive, leave, kwh, kw).build());
  }

  static Stream<Arguments> faults() {
    Site site = Site.unlimited();
    return Stream.of(
        Arguments.of(depot(vans(), vans()), "groups[1]: name is \"vans\""),
        Arguments.of(depot(vans().arriveHour(1.4)), "within a step. Did you mean 1.5?"),
        Arguments.of(depot(vans().leaveHour(9)), "leaveHour is 9, which is outside the horizon"),
        Arguments.of(
            depot(vans().arriveHour(6).leaveHour(2)), "arrives at hour 6 and leaves at hour 2"),
        Arguments.of(depot(vans().socCells(0)), "groups[0]: socCells is 0"),
        Arguments.of(
            depot(vans().finalSoc(FinalSoc.priced(0.7, -1))),
            "groups[0]: finalSoc.shortfallCost is -1"),
        Arguments.of(depot(vans()).timing(Timing.PAPER), "timing is \"paper\""),
        Arguments.of(depot(vans()).finalSoc(0.7, 0), "more than one way"),
        Arguments.of(
            depot(vans()).site(site.withDemandChargePerKw(-1)), "site.demandChargePerKw is -1"),
        Arguments.of(
            depot(vans())
                .site(
                    site.withBaseLoadKw(Series.constant(-1))
                        .withExportPricePerKwh(Series.constant(0.1))),
            "exportPricePerKwh is 0.1 at hour 0, above the pricePerKwh of 0"),
        Arguments.of(
            session(8, 9, 1, 1), "session 2: it stays from hour 8 to 9, outside the horizon"),
        Arguments.of(session(2, 2, 1, 1), "session 2: its stay is 0"),
        Arguments.of(session(2, 3, Double.NaN, 1), "session 2: its energy is NaN"),
        Arguments.of(session(-2, 0, 1, 1), "session 2: it stays from hour -2 to 0, outside"),
        Arguments.of(
            depot().sessions(Sessions.builder().resolutionSeconds(700).build()),
            "resolutionSeconds is 700, which does not divide the step of 1800"),
        Arguments.of(
            depot().sessions(Sessions.builder().minChargerKw(6).add(1, 2, 3, 4).build()),
            "minChargerKw is 6, but no charger gives more than 4 kW"),
        Arguments.of(crowd(), "the model of the sessions is too large"));
  }

  private static Scenario.Builder crowd() {
    Sessions.Builder log = Sessions.builder();
    IntStream.range(0, 20_000).forEach(session -> log.add(0, 8, 1, 1 + session));
    return depot().sessions(log.build()).grid(8, 1);
  }

  @Test
  void aChainThatIsTooLargeIsDeclinedAndTheModelStands() {
    FleetModel model = FleetModel.of(session(0, 8, 1e9, 1).grid(8, 0.25).build());
    assertThat(model.whyNoChain().orElseThrow()).contains("too large");
    assertThat(model.unknowns()).isLessThan(200_000);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamed(Scenario.Builder scenario, String message) {
    assertThatThrownBy(() -> FleetModel.of(scenario.build()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theReleasedAccessorsSeeTheGroupsSideBySide() {
    Scenario depot =
        depot(vans(), Depots.named("cars", Scenarios.signalTracking())).build().toBuilder().build();
    assertThat(depot.vehicles()).isEqualTo(1500);
    assertThat(depot.modes())
        .map(Mode::name)
        .containsExactly("vans/idle", "vans/charge", "cars/idle", "cars/charge");
    assertThat(FleetModel.of(depot).feasibility(Map.of()).features())
        .containsExactly(Feature.GROUPS);
  }

  @Test
  void aNeedThatCannotFitDoesNotWidenTheModel() {
    assertThat(FleetModel.of(session(0, 2, 1e9, 1).build()).cells()).isEqualTo(5);
  }
}
