package org.fleetproof.cases.internal.suite;

import static org.fleetproof.cases.internal.suite.Tightness.BARELY_FEASIBLE;
import static org.fleetproof.cases.internal.suite.Tightness.INFEASIBLE;
import static org.fleetproof.cases.internal.suite.Tightness.LOOSE;
import static org.fleetproof.cases.internal.suite.Tightness.TIGHT;
import static org.fleetproof.cases.internal.suite.Tracking.FINAL_DISTRIBUTION;
import static org.fleetproof.cases.internal.suite.Tracking.NOTHING;
import static org.fleetproof.cases.internal.suite.Tracking.SHARE;
import static org.fleetproof.cases.internal.suite.Tracking.SITE_POWER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Draws one instance and writes its case file. The order of the draws is part of the version. */
final class Instance {
  private static final List<Tightness> TIGHTNESS =
      List.of(
          LOOSE,
          TIGHT,
          BARELY_FEASIBLE,
          LOOSE,
          TIGHT,
          LOOSE,
          BARELY_FEASIBLE,
          TIGHT,
          LOOSE,
          INFEASIBLE);
  private static final List<Tracking> TRACKING =
      List.of(
          NOTHING, SITE_POWER, NOTHING, SHARE, NOTHING, FINAL_DISTRIBUTION, NOTHING, SITE_POWER);
  private static final List<Tariff> TARIFFS =
      List.of(Tariff.NOISY, Tariff.TWO_LEVEL, Tariff.NEGATIVE, Tariff.NOISY, Tariff.FLAT);

  /** Factors on all money: the same fleet priced in thousands, in euros, in cents and between. */
  private static final List<Double> MONEY = List.of(1.0, 0.001, 100.0, 1.0, 0.03, 10.0, 1.0, 500.0);

  private final SuiteName name;
  private final Draws draws;
  private final Tightness tightness;
  private final Tracking tracking;
  private final Tariff tariff;
  private final double money;
  private final Wiring wiring;
  private final Dimensions layout;
  private final Depot depot;
  private final LimitDraw limits;

  Instance(SuiteName name) {
    this.name = name;
    draws = new Draws(name);
    tightness = draws.dealt("tightness", TIGHTNESS);
    tracking = draws.dealt("tracking", TRACKING);
    tariff = draws.dealt("tariff", TARIFFS);
    money = draws.dealt("money", MONEY);
    wiring = Wiring.draw(draws, name.tier());
    layout = Dimensions.draw(draws, name.tier(), wiring);
    depot = Depot.draw(draws, wiring, layout);
    limits = new LimitDraw(draws, tightness, wiring, layout, depot);
  }

  /** Draws the rest as it writes, so call it once. */
  String text() {
    CaseText file =
        new CaseText()
            .whole("format", 1)
            .text("name", name.label())
            .text("description", description())
            .whole("horizonHours", layout.hours())
            .whole("stepSeconds", 60 * layout.stepMinutes())
            .whole("socCells", layout.cells())
            .text("timing", layout.paperTiming() ? "paper" : "applied")
            .object("fleet", depot.fleet())
            .lines("modes", modes())
            .lines("switches", SwitchCosts.switches(draws, name.tier(), wiring, money));
    if (hasPrice()) {
      file.json("pricePerKwh", CaseText.hourlySteps(tariff.prices(draws, layout, money)));
    }
    file.object("site", site());
    if (tracking == NOTHING || tightness != LOOSE || draws.chance(0.5)) {
      file.object("finalSoc", limits.floor().text());
    }
    if (tracking == FINAL_DISTRIBUTION) {
      file.object("finalDistribution", finalDistribution());
    }
    return file.file();
  }

  /** A fleet that follows a signal has no use for a flat price. */
  private boolean hasPrice() {
    return tariff != Tariff.FLAT || (tracking != SHARE && tracking != SITE_POWER);
  }

  private String description() {
    return Suite.description(
        (hasPrice() ? tariff.description : "no price")
            + ", "
            + tightness.description
            + tracking.description);
  }

  private List<CaseText> modes() {
    List<CaseText> modes = new ArrayList<>(List.of(depot.idleMode()));
    for (Charger charger : depot.chargers()) {
      CaseText mode = charger.mode();
      limits.addCap(charger, mode);
      if (tracking == SHARE && charger.equals(depot.slow())) {
        mode.json("targetShare", CaseText.hourlyPoints(targetShares()))
            .number("trackingWeight", money * charger.powerKw() * draws.scaleBetween(0.3, 30));
      }
      modes.add(mode);
    }
    if (wiring.discharges()) {
      CaseText mode = depot.dischargingMode();
      modes.add(draws.chance(0.5) ? mode.number("maxShare", draws.between(0.1, 0.5)) : mode);
    }
    return modes;
  }

  /** A wave around the share that the fleet needs anyway. */
  private double[] targetShares() {
    double mean = limits.neededShare() * draws.between(0.6, 1.2);
    double swing = draws.between(0.2, 0.6);
    double periodHours = draws.oneOf(List.of(4, 6, 12, 24));
    double[] shares = new double[layout.hours() + 1];
    Arrays.setAll(shares, h -> mean * (1 + swing * StrictMath.sin(2 * Math.PI * h / periodHours)));
    return shares;
  }

  private CaseText site() {
    CaseText site = new CaseText();
    limits.addSite(site, wiring.discharges(), tracking == SITE_POWER);
    if (tracking == SITE_POWER) {
      double peakKw = Arrays.stream(limits.baseLoadKw()).max().orElseThrow();
      double fleetKw = limits.neededShare() * depot.slow().powerKw() * depot.vehicles();
      site.number("targetKw", draws.between(0.6, 1) * peakKw + draws.between(0.5, 1.3) * fleetKw)
          .number("trackingWeight", money * draws.scaleBetween(0.01, 2));
    }
    return site;
  }

  private CaseText finalDistribution() {
    double low = draws.oneOf(List.of(0.6, 0.7, 0.8));
    return new CaseText()
        .number("weight", money * draws.scaleBetween(0.3, 30))
        .list("target", List.of(Depot.idleBand(low, low + 0.2, 1)));
  }
}
