package org.fleetproof.cases.internal.suite;

import java.util.ArrayList;
import java.util.List;

/** What an instance's switches cost: for each vehicle, and for switching quickly. */
final class SwitchCosts {
  private static final List<Double> PER_VEHICLE = List.of(0.0, 0.003, 0.01, 0.03, 0.1, 0.5);
  private static final List<Double> ON_SQUARED_RATE = List.of(0.0, 0.0, 1.0, 20.0, 200.0, 2000.0);

  /** Mostly none, since a simplex method needs many rounds of tangents for cones. */
  private static final List<Double> TINY_ON_SQUARED_RATE = List.of(0.0, 0.0, 0.0, 0.0, 200.0);

  private SwitchCosts() {}

  static List<CaseText> switches(Draws draws, Tier tier, Wiring wiring, double money) {
    double cost = money * draws.dealt("switch cost", PER_VEHICLE) * draws.between(0.7, 1.4);
    double rateCost =
        money
            * draws.dealt("rate cost", tier == Tier.TINY ? TINY_ON_SQUARED_RATE : ON_SQUARED_RATE)
            * draws.between(0.7, 1.4);
    double stoppingFactor = draws.oneOf(List.of(1.0, 1.0, 1.0, 0.5, 0.0));
    List<CaseText> switches = new ArrayList<>();
    for (Wiring.Link link : wiring.links()) {
      double factor = link.to().equals(Wiring.IDLE) ? stoppingFactor : 1;
      switches.add(
          new CaseText()
              .text("from", link.from())
              .text("to", link.to())
              .number("cost", factor * cost)
              .number("rushCost", factor * rateCost));
    }
    return switches;
  }
}
