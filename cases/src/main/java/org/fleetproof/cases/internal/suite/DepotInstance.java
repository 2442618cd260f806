package org.fleetproof.cases.internal.suite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Draws a day at a depot whose vehicles come and go, and writes its case file. Missing a need only
 * costs money, and the site's limit leaves room for its base load, so doing nothing is feasible.
 */
final class DepotInstance {
  private static final int HOURS = 24;
  private static final List<String> GROUP_NAMES = List.of("vans", "cars", "trucks", "buses");

  private final SuiteName name;
  private final Draws draws;
  private final double money;
  private final Tariff tariff;
  private final int stepMinutes;
  private final CaseText vehicles = new CaseText();
  private final List<String> traits = new ArrayList<>();

  DepotInstance(SuiteName name) {
    this.name = name;
    draws = new Draws(name);
    stepMinutes = draws.dealt("step", name.tier().stepMinutes());
    money = draws.dealt("money", List.of(1.0, 0.01, 1.0, 100.0));
    tariff =
        draws.dealt(
            "tariff", List.of(Tariff.NOISY, Tariff.TWO_LEVEL, Tariff.NEGATIVE, Tariff.NOISY));
  }

  /** The vehicles' day, and the power that would meet their needs evenly. */
  private record Demand(Dimensions layout, double evenKw) {}

  /** Draws as it writes, so call it once. */
  String text() {
    Demand demand = name.number() % 2 == 1 ? groups() : sessions();
    double[] prices = tariff.prices(draws, demand.layout, money);
    traits.add(tariff.description);
    CaseText site = site(demand, prices);
    return new CaseText()
        .whole("format", 1)
        .text("name", name.label())
        .text("description", Suite.description(String.join(", ", traits)))
        .whole("horizonHours", HOURS)
        .whole("stepSeconds", 60 * stepMinutes)
        .all(vehicles)
        .json("pricePerKwh", CaseText.hourlySteps(prices))
        .object("site", site)
        .file();
  }

  private Demand groups() {
    Dimensions day = new Dimensions(HOURS, stepMinutes, 0, draws.oneOf(List.of(0, 6, 12)), false);
    int size = draws.oneOf(List.of(40, 200, 1000, 20_000));
    List<CaseText> groups = new ArrayList<>();
    double kwh = 0;
    for (String group : GROUP_NAMES.subList(0, draws.oneOf(List.of(2, 3, 3, 4)))) {
      int hours = draws.oneOf(List.of(4, 6, 8, 10, 14));
      int arriveHour = (int) draws.between(0, HOURS - hours + 1);
      Dimensions stay =
          new Dimensions(hours, stepMinutes, draws.oneOf(List.of(20, 25, 40)), 0, false);
      Wiring wiring =
          new Wiring(
              draws.chance(0.3) ? List.of(Wiring.FAST, Wiring.SLOW) : List.of(Wiring.SLOW),
              draws.chance(0.3),
              false);
      Depot depot =
          Depot.draw(draws, wiring, stay).withVehicles((int) (size * draws.between(0.1, 1)));
      double floor = draws.oneOf(List.of(0.7, 0.8));
      double batteryKwh = depot.slow().powerKw() / depot.slow().socPerHour();
      kwh += depot.vehicles() * batteryKwh * (floor - depot.arrivals().get(0).highSoc());
      groups.add(
          new CaseText()
              .text("name", group)
              .whole("arriveHour", arriveHour)
              .whole("leaveHour", arriveHour + hours)
              .whole("socCells", stay.cells())
              .object("fleet", depot.fleet())
              .list("modes", modes(depot, wiring))
              .list("switches", SwitchCosts.switches(draws, name.tier(), wiring, money))
              .object(
                  "finalSoc",
                  new CaseText()
                      .number("atLeast", floor)
                      .number("shortfallCost", batteryKwh * penaltyPerKwh())));
    }
    vehicles.lines("groups", groups);
    traits.add(groups.size() + " groups");
    return new Demand(day, kwh / (HOURS / 2.0));
  }

  private List<CaseText> modes(Depot depot, Wiring wiring) {
    List<CaseText> modes = new ArrayList<>(List.of(depot.idleMode()));
    for (Charger charger : depot.chargers()) {
      CaseText mode = charger.mode();
      modes.add(
          draws.chance(0.4)
              ? mode.number("maxShare", charger.supply() * draws.between(0.4, 0.9))
              : mode);
    }
    if (wiring.discharges()) {
      modes.add(depot.dischargingMode());
    }
    return modes;
  }

  private Demand sessions() {
    Visits visits = draws.dealt("visits", List.of(Visits.WORKPLACE, Visits.HOMES, Visits.SHOPS));
    int count = draws.dealt("sessions", List.of(30, 100, 500, 10_000));
    CaseText sessions =
        visits
            .sessions(count, draws.seed(), 60 * stepMinutes)
            .number("unservedPerKwh", penaltyPerKwh());
    vehicles.object(
        "sessions",
        draws.chance(0.5)
            ? sessions.number("switchCost", money * draws.scaleBetween(0.003, 0.1))
            : sessions);
    traits.add(count + " sessions at " + visits.description());
    return new Demand(
        new Dimensions(HOURS, stepMinutes, 0, visits.startHour(), false), visits.evenKw(count));
  }

  /** From a little above the dearest energy to far above it. */
  private double penaltyPerKwh() {
    return money * draws.scaleBetween(0.7, 10);
  }

  private CaseText site(Demand demand, double[] prices) {
    CaseText site = new CaseText();
    double buildingKw = demand.evenKw * draws.between(0.1, 0.5);
    boolean solar = draws.dealt("solar", List.of(false, true));
    double solarKw = solar ? demand.evenKw * draws.between(1, 2.5) : 0;
    double[] baseKw = new double[HOURS + 1];
    Arrays.setAll(
        baseKw,
        hour ->
            buildingKw * (0.75 + 0.25 * demand.layout.dailyWave(hour, 14))
                - solarKw * Math.max(0, demand.layout.dailyWave(hour, 13)));
    site.json("baseLoadKw", CaseText.hourlyPoints(baseKw));
    if (draws.dealt("limit", List.of(true, true, false))) {
      site.number("maxKw", buildingKw + demand.evenKw * draws.between(0.6, 2));
      traits.add("a site limit");
    }
    if (draws.dealt("demand charge", List.of(true, true, false))) {
      site.number("demandChargePerKw", money * draws.scaleBetween(0.05, 2));
      traits.add("a demand charge");
    }
    if (solar) {
      double fee = money * draws.between(0.02, 0.1);
      site.json(
          "exportPricePerKwh",
          CaseText.hourlySteps(Arrays.stream(prices).map(price -> price - fee).toArray()));
      traits.add("solar power with an export price");
    }
    return site;
  }
}
