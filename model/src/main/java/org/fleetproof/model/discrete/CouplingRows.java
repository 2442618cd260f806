package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
import org.fleetproof.model.scenario.Timing;

/** Turns a scenario's limits and tracking costs into coupling rows, in the order of their steps. */
final class CouplingRows {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Scenario scenario;
  private final Grid grid;
  private final double powerUnitKw;
  private final Weights power;
  private final List<Weights> shares;
  private final List<Weights> custom;
  private final List<CouplingRow> rows = new ArrayList<>();

  private CouplingRows(Scenario scenario, Grid grid, double powerUnitKw) {
    this.scenario = scenario;
    this.grid = grid;
    this.powerUnitKw = powerUnitKw;
    power = weights(scenario, grid, (mode, soc) -> mode.powerKw().at(soc) / powerUnitKw);
    shares =
        IntStream.range(0, scenario.modes().size())
            .mapToObj(mode -> Weights.ones(mode * grid.cells(), grid.cells()))
            .toList();
    custom =
        scenario.customCosts().stream().map(c -> weights(scenario, grid, c.weighting())).toList();
  }

  static List<CouplingRow> of(Scenario scenario, Grid grid, double powerUnitKw) {
    CouplingRows builder = new CouplingRows(scenario, grid, powerUnitKw);
    for (int step = 0; step < grid.steps(); step++) {
      builder.addShareAndSiteRows(step, step, grid.stepHours());
      builder.addCustomRows(step);
    }
    if (scenario.timing() == Timing.PAPER) {
      builder.addShareAndSiteRows(grid.steps(), grid.steps() - 1, 0);
    }
    scenario.finalSoc().ifPresent(builder::addFloor);
    scenario.finalDistribution().ifPresent(builder::addDistribution);
    builder.addCustomRows(grid.steps());
    return List.copyOf(builder.rows);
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
  private void addShareAndSiteRows(int step, int seriesStep, double hours) {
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
      add(CouplingRow.Kind.SHARE, index, step, shares.get(index), cost);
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
    add(CouplingRow.Kind.POWER, 0, step, power, cost);
  }

  private void addFloor(FinalSoc floor) {
    double[] below = new double[scenario.modes().size() * grid.cells()];
    Arrays.setAll(below, state -> grid.fractionBelow(state % grid.cells(), floor.atLeast()));
    QuadraticCost cost = new QuadraticCost(0, 0, -NONE, floor.exceptShare());
    add(CouplingRow.Kind.FLOOR, 0, grid.steps(), Weights.of(below), cost);
  }

  private void addDistribution(FinalDistribution distribution) {
    double[] target = grid.spread(distribution.target(), scenario);
    double weight = distribution.weight() * grid.cells();
    for (int state = 0; state < target.length; state++) {
      QuadraticCost cost = new QuadraticCost(weight, target[state], -NONE, NONE);
      add(CouplingRow.Kind.DISTRIBUTION, state, grid.steps(), Weights.ones(state, 1), cost);
    }
  }

  private void addCustomRows(int step) {
    boolean running = step < grid.steps();
    for (int index = 0; index < custom.size(); index++) {
      CustomCost term = scenario.customCosts().get(index);
      if (term.isRunning() == running) {
        ConvexCost function = term.costAt(grid.hour(step) + grid.stepHours() / 2);
        Weights weights = custom.get(index);
        RowCost cost =
            new CustomRowCost(
                term.name(), function, running ? grid.stepHours() : 1, weights.largest());
        rows.add(new CouplingRow(CouplingRow.Kind.CUSTOM, index, step, weights, cost));
      }
    }
  }

  private void add(
      CouplingRow.Kind kind, int index, int step, Weights weights, QuadraticCost cost) {
    if (cost.weight() > 0 || cost.lower() > -NONE || cost.upper() < NONE) {
      rows.add(new CouplingRow(kind, index, step, weights, cost));
    }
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
