package org.fleetproof.compare.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fleetproof.cases.Cases;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.junit.jupiter.api.Test;

class SlaterConditionTest {
  /** Two cells, the lower one below the floor; a charging vehicle leaves it with chance 1/2. */
  private static Scenario.Builder depot(double maxShare, double exceptShare) {
    return Scenario.builder("depot")
        .grid(30, 3600, 2)
        .fleet(Fleet.of(10, List.of(new Band("idle", 0, 0.5, 1))))
        .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
        .addMode(
            Mode.of("charge", Curve.constant(10), Curve.constant(0.25))
                .withMaxShare(Series.constant(maxShare)))
        .addSwitch("idle", "charge", 0, 0)
        .addSwitch("charge", "idle", 0, 0)
        .finalSoc(0.5, exceptShare);
  }

  private static SlaterCondition of(Scenario.Builder scenario) {
    return SlaterCondition.of(FleetModel.of(scenario.build()));
  }

  @Test
  void matchesACaseWorkedByHand() {
    // A share just under 1/2 takes 3 turns of 10 steps, and P(at most 1 of 10) is 11/1024.
    assertThat(of(depot(0.5, 11.1 / 1024)).holds()).isTrue();
    SlaterCondition failing = of(depot(0.5, 10.9 / 1024));
    assertThat(failing.applies()).isTrue();
    assertThat(failing.holds()).isFalse();
  }

  @Test
  void namesTheAssumptionThatFails() {
    assertThat(of(depot(0.5, 0.1).site(Site.unlimited().withMaxKw(Series.constant(50)))).sentence())
        .contains("does not apply", "site limits");
    assertThat(SlaterCondition.of((FleetModel) Cases.load("peak-pricing").problem()).reason())
        .contains("holds its charge");
    assertThat(SlaterCondition.of((FleetModel) Cases.load("valley-filling").problem()).reason())
        .contains("minShare");
  }

  @Test
  void theBinomialSumSurvivesUnderflow() {
    assertThat(SlaterCondition.binomialAtMost(5000, 10_001, 0.5)).isCloseTo(0.5, within(1e-9));
  }
}
