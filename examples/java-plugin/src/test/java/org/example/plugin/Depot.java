package org.example.plugin;

import java.util.Arrays;
import java.util.List;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.QuadraticSwitchCost;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.SwitchCost;

/** A made-up depot, where nine in ten vehicles must charge for one of four hours. */
final class Depot {
  static final double[] PRICES = {0.30, 0.18, 0.12, 0.20};
  static final double POWER_KW = 10;
  static final double MUST_CHARGE = 0.9;

  private Depot() {}

  /** Switching is free. */
  static Scenario.Builder scenario(double maxShare) {
    return scenario(maxShare, new QuadraticSwitchCost(Series.constant(0), Series.constant(0)));
  }

  static Scenario.Builder scenario(double maxShare, SwitchCost switching) {
    double[][] prices = new double[PRICES.length][];
    Arrays.setAll(prices, hour -> new double[] {hour, PRICES[hour]});
    return Scenario.builder("depot")
        .grid(PRICES.length, 3600, 2)
        .fleet(Fleet.of(200, List.of(new Band("idle", 0, 0.5, 1))))
        .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
        .addMode(
            Mode.of("charge", Curve.constant(POWER_KW), Curve.constant(0.5))
                .withMaxShare(Series.constant(maxShare)))
        .addSwitch("idle", "charge", switching)
        .addSwitch("charge", "idle", switching)
        .pricePerKwh(Series.steps(prices))
        .finalSoc(0.5, 1 - MUST_CHARGE);
  }
}
