package org.fleetproof.model.simulation;

import java.util.Arrays;
import java.util.Optional;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;

/** Drives a schedule of one fleet in tiny steps of time, with none of the product's formulas. */
final class FineReplay {
  private static final int TICKS = 20_000;

  /** The furthest that the site is beyond a limit at any tick; negative if it never is. */
  double breachKw = Double.NEGATIVE_INFINITY;

  double bill;

  FineReplay(Schedule schedule) {
    FleetModel model = schedule.model();
    Scenario scenario = model.scenario();
    Group group = scenario.groups().get(0);
    Site site = scenario.site();
    int vehicles = schedule.vehicles();
    double hours = model.grid().stepHours();
    double[] socs = new double[vehicles];
    Arrays.setAll(socs, vehicle -> schedule.socs(vehicle)[0]);
    double peakKw = 0;
    for (int step = 0; step < model.steps(); step++) {
      double hour = (step + 0.5) * hours;
      double[] instantKw = new double[TICKS];
      double kwh = 0;
      for (int vehicle = 0; vehicle < vehicles; vehicle++) {
        Mode mode = group.modes().get(schedule.mode(vehicle, step));
        bill +=
            schedule.mode(vehicle, step) == schedule.mode(vehicle, step - 1)
                ? 0
                : model.chain().stages().get(0).cost(0).linear();
        for (int tick = 0; tick < TICKS; tick++) {
          double soc = socs[vehicle];
          double middle = soc + hours / TICKS / 2 * mode.socPerHour().at(soc);
          double moved = hours / TICKS * mode.socPerHour().at(middle);
          socs[vehicle] = Math.max(0, Math.min(1, soc + moved));
          double running = socs[vehicle] == soc + moved ? 1 : (socs[vehicle] - soc) / moved;
          kwh += running * hours / TICKS * mode.powerKw().at((soc + socs[vehicle]) / 2);
          instantKw[tick] += running == 0 ? 0 : mode.powerKw().at(soc);
        }
      }
      double base = at(site.baseLoadKw(), hour, 0);
      for (double kw : instantKw) {
        breachKw = Math.max(breachKw, kw + base - at(site.maxKw(), hour, 1e9));
        breachKw = Math.max(breachKw, at(site.minKw(), hour, -1e9) - kw - base);
      }
      double price = at(scenario.pricePerKwh(), hour, 0);
      double meanKw = kwh / hours + base;
      peakKw = Math.max(peakKw, meanKw);
      bill += price * kwh;
      bill += (price - at(site.exportPricePerKwh(), hour, price)) * Math.max(0, -meanKw) * hours;
      bill +=
          at(site.trackingWeight(), hour, 0)
              * hours
              * Math.pow(meanKw - at(site.targetKw(), hour, 0), 2)
              / vehicles;
    }
    for (double soc : socs) {
      bill +=
          group
              .finalSoc()
              .map(floor -> floor.shortfallCost() * Math.max(0, floor.atLeast() - soc))
              .orElse(0.0);
    }
    bill = (bill + site.demandChargePerKw() * peakKw) / vehicles;
  }

  /** For a series that is constant within each step. */
  private static double at(Optional<Series> series, double hour, double absent) {
    return series.map(known -> known.mean(hour, hour + 1e-3)).orElse(absent);
  }
}
