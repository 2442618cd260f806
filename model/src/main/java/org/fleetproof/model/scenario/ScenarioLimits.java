package org.fleetproof.model.scenario;

import java.util.Map;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;

/** The counts and magnitudes past which a scenario is refused. All lie far beyond real cases. */
final class ScenarioLimits {
  /** A simulation keeps a mode in a byte. */
  private static final int MOST_MODES = 256;

  private static final int MOST_GROUPS = 10_000;

  private static final int MOST_VEHICLES = 1_000_000_000;

  /** The product of a weight, two powers and the horizon stays finite even when squared. */
  private static final double LARGEST = 1e15;

  /** A site limit is never squared, and people write 1e30 for none. */
  private static final double LARGEST_SITE_LIMIT = 1e100;

  /** The model divides by the step and by the largest power. */
  private static final double SMALLEST = 1e-9;

  private ScenarioLimits() {}

  static void check(Scenario scenario) {
    atMost("horizonHours", scenario.horizonHours(), LARGEST);
    notTiny("stepSeconds", scenario.stepSeconds());
    scenario.pricePerKwh().ifPresent(price -> atMost("pricePerKwh", price.line, LARGEST));
    atMost("the number of groups", scenario.groups().size(), MOST_GROUPS);
    double vehicles = scenario.groups().stream().mapToDouble(g -> g.fleet().vehicles()).sum();
    atMost("fleet.vehicles", vehicles, MOST_VEHICLES);
    Site site = scenario.site();
    site.minKw().ifPresent(kw -> atMost("site.minKw", kw.line, LARGEST_SITE_LIMIT));
    site.maxKw().ifPresent(kw -> atMost("site.maxKw", kw.line, LARGEST_SITE_LIMIT));
    site.baseLoadKw().ifPresent(kw -> atMost("site.baseLoadKw", kw.line, LARGEST));
    site.targetKw().ifPresent(kw -> atMost("site.targetKw", kw.line, LARGEST));
    site.trackingWeight().ifPresent(weight -> atMost("site.trackingWeight", weight.line, LARGEST));
    site.exportPricePerKwh()
        .ifPresent(price -> atMost("site.exportPricePerKwh", price.line, LARGEST));
    atMost("site.demandChargePerKw", site.demandChargePerKw(), LARGEST);
  }

  static void check(Sessions sessions) {
    atMost("sessions.unservedPerKwh", sessions.unservedPerKwh().orElse(0), LARGEST);
    atMost("sessions.switchCost", sessions.switchCost(), LARGEST);
  }

  static void check(Sessions sessions, int session) {
    atMost("its energy", sessions.energyKwh(session), LARGEST);
    notTiny("its energy", sessions.energyKwh(session));
    atMost("chargerKw", sessions.chargerKw(session), LARGEST);
    notTiny("chargerKw", sessions.chargerKw(session));
  }

  static void check(Group group) {
    atMost("the number of modes", group.modes().size(), MOST_MODES);
    group
        .finalSoc()
        .ifPresent(floor -> atMost("finalSoc.shortfallCost", floor.shortfallCost(), LARGEST));
    group
        .finalDistribution()
        .ifPresent(cost -> atMost("finalDistribution.weight", cost.weight(), LARGEST));
    for (int i = 0; i < group.modes().size(); i++) {
      Mode mode = group.modes().get(i);
      String key = "modes[" + i + "].";
      atMost(key + "powerKw", mode.powerKw().line, LARGEST);
      atMost(key + "socPerHour", mode.socPerHour().line, LARGEST);
      mode.trackingWeight()
          .ifPresent(weight -> atMost(key + "trackingWeight", weight.line, LARGEST));
    }
    notTiny(
        "the largest powerKw",
        group.modes().stream()
            .mapToDouble(mode -> Math.abs(extreme(mode.powerKw().line)))
            .max()
            .orElse(0));
    for (int i = 0; i < group.switches().size(); i++) {
      if (group.switches().get(i).cost() instanceof QuadraticSwitchCost cost) {
        for (Map.Entry<String, Series> term : cost.terms()) {
          atMost("switches[" + i + "]." + term.getKey(), term.getValue().line, LARGEST);
        }
      }
    }
  }

  private static double extreme(Polyline line) {
    return -line.least() > line.greatest() ? line.least() : line.greatest();
  }

  private static void atMost(String key, Polyline line, double limit) {
    atMost(key, extreme(line), limit);
  }

  private static void atMost(String key, double value, double limit) {
    if (Math.abs(value) > limit) {
      throw new InputException(
          key
              + " is "
              + Numbers.plain(value)
              + ", which is past the limit of "
              + Numbers.plain(limit)
              + " in size. Check it, and its unit.");
    }
  }

  private static void notTiny(String key, double value) {
    if (value > 0 && value < SMALLEST) {
      throw new InputException(
          key
              + " is "
              + Numbers.plain(value)
              + ", which is under the limit of "
              + Numbers.plain(SMALLEST)
              + ". Check it, and its unit.");
    }
  }
}
