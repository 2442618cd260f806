package org.fleetproof.model.discrete;

import static org.fleetproof.model.discrete.CouplingRows.NONE;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.CouplingRows.Sum;
import org.fleetproof.model.discrete.CouplingRows.Visit;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.scenario.Timing;

/**
 * Compiles the terms on the site's power, in which all blocks meet. A row holds the mean power of a
 * vehicle, in a unit in which it lies between −1 and 1. A limit that the vehicles could not reach
 * even if all were the most powerful of those present gets no row.
 *
 * <p>Real vehicles must keep the limits at every instant. So for them each limit has a row of its
 * own, which adds up every vehicle's highest or lowest power within the step.
 */
final class SiteRows {
  private final Scenario scenario;
  private final Site site;
  private final Grid grid;
  private final CouplingRows rows;
  private final double unitKw;
  private final double siteUnitKw;
  private final boolean exactPowers;
  private final boolean limitsInstants;
  private final List<Sum> powers;
  private final List<DoubleSummaryStatistics> exactKw;
  private final IntStream.Builder peakRows = IntStream.builder();

  SiteRows(
      Scenario scenario,
      Grid grid,
      List<Block> blocks,
      double unitKw,
      boolean exactPowers,
      CouplingRows rows) {
    this.exactPowers = exactPowers;
    this.scenario = scenario;
    this.grid = grid;
    this.unitKw = unitKw;
    this.rows = rows;
    site = scenario.site();
    siteUnitKw = Math.max(1, scenario.vehicles()) * unitKw;
    powers =
        blocks.stream()
            .map(
                b ->
                    new Sum(
                        b.powerKw().over(unitKw), new VehicleWeights.InUnit(b.exactKw(), unitKw)))
            .toList();
    exactKw = blocks.stream().map(SiteRows::exactKw).toList();
    limitsInstants =
        exactPowers
            && scenario.timing() == Timing.APPLIED
            && blocks.stream().anyMatch(Block::powerVaries);
  }

  /** The range of a real vehicle's power, and 0. */
  private static DoubleSummaryStatistics exactKw(Block block) {
    DoubleSummaryStatistics range = DoubleStream.of(0).summaryStatistics();
    for (Mode mode : block.group().modes()) {
      DoubleStream.of(mode.powerKw().knots()).map(mode.powerKw()::at).forEach(range);
    }
    return range;
  }

  private static double size(DoubleSummaryStatistics range) {
    return Math.max(range.getMax(), -range.getMin());
  }

  /** Whether a real power can peak within a step, where a limit would bind unseen by the grid. */
  static boolean hidesLimits(Site site, List<Block> blocks) {
    return (site.minKw().isPresent() || site.maxKw().isPresent())
        && blocks.stream().anyMatch(Block::powerVaries);
  }

  /** Adds the rows at one step with the series of another, charged for so many hours. */
  void add(int step, int seriesStep, double hours, List<Visit> visits) {
    double base = grid.mean(site.baseLoadKw(), seriesStep, 0);
    double least = grid.mean(site.minKw(), seriesStep, -NONE);
    double most = grid.mean(site.maxKw(), seriesStep, NONE);
    Site.checkLimits(least, most, grid.hour(seriesStep));
    double reach =
        largest(
            visits,
            b -> Math.max(b.powerKw().unit(), exactPowers ? size(exactKw.get(b.index())) : 0));
    double lower = (least - base) / siteUnitKw;
    double upper = (most - base) / siteUnitKw;
    QuadraticCost cost =
        new QuadraticCost(
            hours * grid.mean(site.trackingWeight(), seriesStep, 0) * unitKw * unitKw,
            (grid.mean(site.targetKw(), seriesStep, 0) - base) / siteUnitKw,
            lower > -reach && !limitsInstants ? lower : -NONE,
            upper < reach && !limitsInstants ? upper : NONE);
    add(CouplingRow.Kind.POWER, step, cost, visits);
    if (limitsInstants && lower > -reach) {
      addInstantLimit(step, -1, lower, visits);
    }
    if (limitsInstants && upper < reach) {
      addInstantLimit(step, 1, upper, visits);
    }

    double zero = -base / siteUnitKw;
    if (site.demandChargePerKw() > 0
        && zero < largest(visits, b -> exactKw.get(b.index()).getMax())) {
      add(CouplingRow.Kind.PEAK, step, new QuadraticCost(0, 0, -NONE, zero), visits)
          .ifPresent(peakRows);
    }
    boolean canExport = zero > -largest(visits, b -> -exactKw.get(b.index()).getMin());
    double lost = canExport ? hours * unitKw * lostOnExport(seriesStep) : 0;
    if (lost > 0) {
      OptionalInt row =
          add(CouplingRow.Kind.EXPORT, step, new QuadraticCost(0, 0, zero, NONE), visits);
      rows.soften("export_" + step, row.stream(), lost, CostPart.EXPORT);
    }
  }

  /**
   * Powers mostly fade within a step. So a limit that holds them back is tightest at its start, and
   * one that calls for power is tightest at its end.
   */
  private void addInstantLimit(int step, int sign, double limit, List<Visit> visits) {
    int tightestPart = sign * limit < 0 ? 1 : 0;
    rows.add(
        quantity(CouplingRow.Kind.POWER),
        step,
        new QuadraticCost(0, 0, sign < 0 ? limit : -NONE, sign > 0 ? limit : NONE),
        visits,
        block ->
            new Sum(
                powers.get(block.index()).weights(),
                new VehicleWeights.InUnit(
                    new VehicleWeights.ExtremePower(block.stepPowers(), sign, tightestPart),
                    unitKw)));
  }

  /** Must follow the last step. */
  void finish() {
    rows.soften("peak", peakRows.build(), site.demandChargePerKw() * unitKw, CostPart.DEMAND);
  }

  /** What a kWh that is exported earns less than one that is used on the site saves. */
  private double lostOnExport(int step) {
    double price = grid.mean(scenario.pricePerKwh(), step, 0);
    double export = grid.mean(site.exportPricePerKwh(), step, price);
    return Site.lostOnExport(price, export, grid.hour(step));
  }

  private double largest(List<Visit> visits, ToDoubleFunction<Block> kw) {
    return visits.stream().map(Visit::block).mapToDouble(kw).max().orElse(0) / unitKw;
  }

  private OptionalInt add(CouplingRow.Kind kind, int step, RowCost cost, List<Visit> visits) {
    return rows.add(quantity(kind), step, cost, visits, block -> powers.get(block.index()));
  }

  private Quantity quantity(CouplingRow.Kind kind) {
    return new Quantities.SitePower(kind, unitKw, Math.max(1, scenario.vehicles()));
  }
}
