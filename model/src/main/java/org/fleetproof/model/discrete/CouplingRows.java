package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.scenario.ConvexCost;
import org.fleetproof.model.scenario.CustomCost;
import org.fleetproof.model.scenario.FinalDistribution;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;

/**
 * Turns a scenario's limits and tracking costs into coupling rows. Each method adds some rows, and
 * puts their readings on the list that it is given.
 */
final class CouplingRows {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** A quantity with its weights on the grid. */
  private record Sum(Quantity quantity, Weights weights) {}

  private final Scenario scenario;
  private final Grid grid;
  private final double powerUnitKw;
  private final Sum power;
  private final List<Sum> shares = new ArrayList<>();
  private final List<Sum> custom = new ArrayList<>();
  private final List<CouplingRow> rows = new ArrayList<>();
  private final List<Quantity> quantities = new ArrayList<>();

  CouplingRows(Scenario scenario, Grid grid, double powerUnitKw) {
    this.scenario = scenario;
    this.grid = grid;
    this.powerUnitKw = powerUnitKw;
    power =
        new Sum(
            new Quantities.SitePower(scenario.modes(), powerUnitKw, scenario.fleet().vehicles()),
            weights(scenario, grid, (mode, soc) -> mode.powerKw().at(soc) / powerUnitKw));
    for (Mode mode : scenario.modes()) {
      Weights ones = Weights.ones(shares.size() * grid.cells(), grid.cells());
      shares.add(new Sum(new Quantities.ModeShare(shares.size(), mode.name()), ones));
    }
    for (CustomCost term : scenario.customCosts()) {
      Weights weights = weights(scenario, grid, term.weighting());
      custom.add(new Sum(new Quantities.CustomSum(custom.size(), weights, grid), weights));
    }
  }

  Couplings couplings() {
    return new Couplings(rows, quantities);
  }

  /** The weighting at the centre of every state's cell. */
  static Weights weights(Scenario scenario, Grid grid, CustomCost.Weighting weighting) {
    int cells = grid.cells();
    double[] perState = new double[scenario.modes().size() * cells];
    Arrays.setAll(
        perState, s -> weighting.at(scenario.modes().get(s / cells), grid.centre(s % cells)));
    return Weights.of(perState);
  }

  /** Adds rows at one step with the series of another, tracked for so many hours. */
  void addShareAndSite(int step, int seriesStep, double hours, List<Reading> readings) {
    for (int index = 0; index < scenario.modes().size(); index++) {
      Mode mode = scenario.modes().get(index);
      double least = mean(mode.minShare(), seriesStep, 0);
      double most = mean(mode.maxShare(), seriesStep, 1);
      checkOrder("modes[" + index + "].minShare", least, "maxShare", most, seriesStep);
      QuadraticCost cost =
          new QuadraticCost(
              hours * mean(mode.trackingWeight(), seriesStep, 0),
              mean(mode.targetShare(), seriesStep, 0),
              least > 0 ? least : -NONE,
              most < 1 ? most : NONE);
      add(shares.get(index), step, cost, readings);
    }
    Site site = scenario.site();
    double base = mean(site.baseLoadKw(), seriesStep, 0);
    double least = mean(site.minKw(), seriesStep, -NONE);
    double most = mean(site.maxKw(), seriesStep, NONE);
    checkOrder("site.minKw", least, "maxKw", most, seriesStep);
    double unit = scenario.fleet().vehicles() * powerUnitKw;
    // A limit beyond the whole fleet at full power can never bind, and would only spoil scaling.
    double lower = (least - base) / unit;
    double upper = (most - base) / unit;
    QuadraticCost cost =
        new QuadraticCost(
            hours * mean(site.trackingWeight(), seriesStep, 0) * powerUnitKw * powerUnitKw,
            (mean(site.targetKw(), seriesStep, 0) - base) / unit,
            lower > -1 ? lower : -NONE,
            upper < 1 ? upper : NONE);
    add(power, step, cost, readings);
  }

  void addFloor(FinalSoc floor, List<Reading> readings) {
    double[] below = new double[scenario.modes().size() * grid.cells()];
    Arrays.setAll(below, state -> grid.fractionBelow(state % grid.cells(), floor.atLeast()));
    QuadraticCost cost = new QuadraticCost(0, 0, -NONE, floor.exceptShare());
    add(new Sum(new Quantities.BelowFloor(floor), Weights.of(below)), grid.steps(), cost, readings);
  }

  void addDistribution(FinalDistribution distribution, List<Reading> readings) {
    double[] target = grid.spread(distribution.target(), scenario);
    double weight = distribution.weight() * grid.cells();
    for (int state = 0; state < target.length; state++) {
      QuadraticCost cost = new QuadraticCost(weight, target[state], -NONE, NONE);
      Sum sum = new Sum(new Quantities.FinalShare(state, grid), Weights.ones(state, 1));
      add(sum, grid.steps(), cost, readings);
    }
  }

  void addCustom(int step, List<Reading> readings) {
    boolean running = step < grid.steps();
    for (int index = 0; index < custom.size(); index++) {
      CustomCost term = scenario.customCosts().get(index);
      if (term.isRunning() == running) {
        ConvexCost function = term.costAt(grid.hour(step) + grid.stepHours() / 2);
        Weights weights = custom.get(index).weights();
        RowCost cost =
            new CustomRowCost(
                term.name(), function, running ? grid.stepHours() : 1, weights.largest());
        add(custom.get(index), step, cost, readings);
      }
    }
  }

  /** A quadratic with no weight and no limit needs no row. */
  private void add(Sum sum, int step, RowCost cost, List<Reading> readings) {
    if (cost instanceof QuadraticCost quadratic
        && quadratic.weight() == 0
        && cost.lower() == -NONE
        && cost.upper() == NONE) {
      return;
    }
    readings.add(Reading.ofRow(sum.weights(), sum.quantity(), rows.size()));
    rows.add(
        new CouplingRow(sum.quantity().kind(), sum.quantity().index(), step, sum.weights(), cost));
    quantities.add(sum.quantity());
  }

  private void checkOrder(String lowerKey, double lower, String upperKey, double upper, int step) {
    if (lower > upper) {
      throw new InputException(
          lowerKey
              + " is "
              + Numbers.plain(lower)
              + " at hour "
              + Numbers.plain(grid.hour(step))
              + ", above the "
              + upperKey
              + " of "
              + Numbers.plain(upper)
              + ". Lower the one or raise the other.");
    }
  }

  private double mean(Optional<Series> series, int step, double absent) {
    return series.isPresent() ? grid.mean(series.get(), step) : absent;
  }
}
