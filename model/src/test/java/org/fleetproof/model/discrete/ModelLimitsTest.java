package org.fleetproof.model.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.fleetproof.model.InputException;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelLimitsTest {
  private static Scenario.Builder depot(double socPerHour) {
    return Scenario.builder("depot")
        .fleet(Fleet.of(10, List.of(new Band("idle", 0.2, 0.6, 1))))
        .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
        .addMode(
            Mode.of("charge", Curve.constant(10), Curve.constant(socPerHour))
                .withMaxShare(Series.constant(0.5)))
        .addSwitch("idle", "charge", 0, 1)
        .addSwitch("charge", "idle", 0, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.5, -0.3})
  void theEstimateOfEntriesIsCloseToTheMatrix(double socPerHour) {
    FleetModel model = FleetModel.of(depot(socPerHour).grid(6, 900, 60).build());
    assertThat(ModelLimits.entries(model.chain(), model.layout()))
        .isCloseTo(model.program().nonzeros(), withinPercentage(20));
  }

  @Test
  void theGridThatARefusalOffersIsAccepted() {
    Scenario scenario = depot(0.1).grid(5, 450, 20).build();
    assertThatThrownBy(() -> FleetModel.of(scenario, Integer.MAX_VALUE))
        .isInstanceOf(InputException.class)
        .satisfies(
            refusal -> {
              int offered =
                  Integer.parseInt(
                      refusal.getMessage().replaceAll(".*at most --refine (\\d+).*", "$1"));
              ModelLimits.checkGrid(scenario, 40, offered);
              assertThatThrownBy(() -> ModelLimits.checkGrid(scenario, 40, offered + 1))
                  .isInstanceOf(InputException.class);
            });
  }

  @Test
  void tooManySubstepsAreRefused() {
    assertThatThrownBy(() -> FleetModel.of(depot(1e15).grid(1, 3600, 20).build()))
        .hasMessageContainingAll("modes[1].socPerHour", "substeps");
  }
}
