package org.fleetproof.cases.internal.suite;

import java.util.ArrayList;
import java.util.List;

/**
 * An instance's vehicles and chargers.
 *
 * @param arrivals the states of charge at the start, when all vehicles are idle
 * @param chargers fastest first
 * @param drainPerHour the state of charge that an idle vehicle loses
 */
record Depot(int vehicles, List<Arrival> arrivals, List<Charger> chargers, double drainPerHour) {
  private static final double EFFICIENCY = 0.92;

  record Arrival(double lowSoc, double highSoc, double share) {}

  static Depot draw(Draws draws, Wiring wiring, Dimensions layout) {
    int vehicles = draws.oneOf(List.of(50, 120, 400, 1000, 2000, 5000, 20_000, 200_000));
    double batteryKwh = draws.between(40, 100);
    // A short stay calls for chargers that can fill a battery in that time.
    double slowRate =
        Math.max(draws.scaleBetween(0.06, 0.25), draws.between(1.3, 2.6) / layout.hours());
    List<Charger> chargers = new ArrayList<>();
    for (String name : wiring.chargers()) {
      double speed =
          switch (name) {
            case Wiring.FAST -> draws.between(2, 3.2);
            case Wiring.ECO -> draws.between(0.3, 0.5);
            default -> 1;
          };
      chargers.add(
          new Charger(
              name,
              CaseText.rounded(speed * slowRate * batteryKwh / EFFICIENCY),
              CaseText.rounded(speed * slowRate),
              draws.oneOf(List.of(0.7, 0.8, 0.9, 0.9, 1.0)),
              name.equals(Wiring.SLOW) ? 1 : draws.between(0.2, 0.6)));
    }
    return new Depot(vehicles, arrivals(draws), chargers, draws.chance(0.3) ? 0.001 : 0);
  }

  private static List<Arrival> arrivals(Draws draws) {
    double low = percent(draws.between(0.05, 0.35));
    double high = percent(low + draws.between(0.15, 0.3));
    if (draws.chance(0.6)) {
      return List.of(new Arrival(low, high, 1));
    }
    double share = percent(draws.between(0.5, 0.8));
    return List.of(
        new Arrival(low, high, share), new Arrival(high, percent(high + 0.3), percent(1 - share)));
  }

  private static double percent(double fraction) {
    return Math.rint(100 * fraction) / 100;
  }

  Depot withVehicles(int count) {
    return new Depot(count, arrivals, chargers, drainPerHour);
  }

  Charger slow() {
    return chargers.stream().filter(c -> c.name().equals(Wiring.SLOW)).findFirst().orElseThrow();
  }

  /** The share of the fleet in each cell at the start. */
  double[] initialShares(int cells) {
    double[] shares = new double[cells];
    for (Arrival band : arrivals) {
      for (int cell = 0; cell < cells; cell++) {
        double overlap =
            Math.min(band.highSoc, (cell + 1.0) / cells)
                - Math.max(band.lowSoc, (double) cell / cells);
        shares[cell] += band.share * Math.max(0, overlap) / (band.highSoc - band.lowSoc);
      }
    }
    return shares;
  }

  CaseText fleet() {
    List<CaseText> bands =
        arrivals.stream().map(band -> idleBand(band.lowSoc, band.highSoc, band.share)).toList();
    return new CaseText().whole("vehicles", vehicles).list("initial", bands);
  }

  static CaseText idleBand(double lowSoc, double highSoc, double share) {
    return new CaseText()
        .text("mode", Wiring.IDLE)
        .json("soc", CaseText.pair(lowSoc, highSoc))
        .number("share", share);
  }

  CaseText idleMode() {
    return new CaseText()
        .text("name", Wiring.IDLE)
        .number("powerKw", 0)
        .number("socPerHour", -drainPerHour);
  }

  /** Feeds back the slow charger's power, with losses both ways, and spares the last tenth. */
  CaseText dischargingMode() {
    List<Double> socs = List.of(0.0, 0.1, 0.2, 1.0);
    double powerKw = -slow().powerKw();
    double rate = -slow().socPerHour() / (EFFICIENCY * EFFICIENCY);
    return new CaseText()
        .text("name", Wiring.V2G)
        .json("powerKw", CaseText.points(socs, List.of(0.0, 0.0, powerKw, powerKw)))
        .json("socPerHour", CaseText.points(socs, List.of(0.0, 0.0, rate, rate)));
  }
}
