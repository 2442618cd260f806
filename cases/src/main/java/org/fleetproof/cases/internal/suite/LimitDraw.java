package org.fleetproof.cases.internal.suite;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An instance's floor, share caps and site limit. A feasible instance has more capacity than {@link
 * EmptiestFirst} needs to meet the floor. An infeasible one has less than it takes to deliver the
 * charge. So either is what it says on every seed, on its own grid.
 */
final class LimitDraw {
  /** At this scale no limit binds. */
  private static final double AMPLE_SCALE = 40;

  private static final double NEGLIGIBLE_SCALE = 1e-4;

  /** These leave the scale within 0.1% of one at which the rule fails. */
  private static final int BISECTIONS = 14;

  private final Dimensions layout;
  private final Depot depot;
  private final Capacity capacity;
  private final Floor floor;
  private final double scale;

  /** The scale of the base load. It stays put when the limit is eased, which adds to the room. */
  private final double baseScale;

  LimitDraw(Draws draws, Tightness tightness, Wiring wiring, Dimensions layout, Depot depot) {
    this.layout = layout;
    this.depot = depot;
    Capacity.Kind kind = draws.dealt("limits", List.of(Capacity.Kind.values()));
    boolean siteBoundsGain = !wiring.discharges() && !layout.paperTiming();
    if (tightness == Tightness.INFEASIBLE && kind == Capacity.Kind.SITE && !siteBoundsGain) {
      kind = Capacity.Kind.BOTH;
    }
    capacity = new Capacity(draws, kind, layout, depot.chargers());
    EmptiestFirst rule = new EmptiestFirst(layout, depot, capacity);
    floor = reachableFloor(draws, rule);
    baseScale = tightness == Tightness.INFEASIBLE ? insufficientScale(draws) : leastScale(rule);
    // The least margin, 0.5%, covers the rounding of the limits to four digits.
    scale =
        switch (tightness) {
          case LOOSE -> Math.max(baseScale * draws.between(1.6, 3), draws.between(0.2, 0.6));
          case TIGHT -> baseScale * draws.between(1.1, 1.5);
          case BARELY_FEASIBLE -> baseScale * draws.between(1.005, 1.02);
          case INFEASIBLE -> baseScale;
        };
  }

  private static Floor reachableFloor(Draws draws, EmptiestFirst rule) {
    Floor floor =
        new Floor(
            draws.oneOf(List.of(0.7, 0.75, 0.8, 0.8, 0.85, 0.9)),
            draws.oneOf(List.of(0.005, 0.01, 0.02, 0.02, 0.05, 0.1)));
    double[] fullest = rule.finalShares(AMPLE_SCALE);
    while (floor.missedShare(fullest) > floor.exceptShare() / 2) {
      floor = floor.lowered();
    }
    return floor;
  }

  private double leastScale(EmptiestFirst rule) {
    double fails = NEGLIGIBLE_SCALE;
    double meets = AMPLE_SCALE;
    for (int bisection = 0; bisection < BISECTIONS; bisection++) {
      double middle = Math.sqrt(fails * meets);
      if (floor.missedShare(rule.finalShares(middle)) <= floor.exceptShare()) {
        meets = middle;
      } else {
        fails = middle;
      }
    }
    return meets;
  }

  private double insufficientScale(Draws draws) {
    double needed = floor.leastGain(depot.initialShares(layout.cells()));
    return draws.between(0.7, 0.98) * needed / capacity.mostGain(depot.chargers());
  }

  Floor floor() {
    return floor;
  }

  /** About the share of the fleet that must be on slow chargers throughout. */
  double neededShare() {
    return Math.min(0.5, baseScale);
  }

  double[] baseLoadKw() {
    return Arrays.stream(capacity.baseLoadKwPerVehicle(baseScale))
        .map(kw -> kw * depot.vehicles())
        .toArray();
  }

  void addCap(Charger charger, CaseText mode) {
    double[] caps =
        IntStream.range(0, layout.hours())
            .mapToDouble(hour -> capacity.maxShare(charger, hour, scale))
            .toArray();
    if (Arrays.stream(caps).anyMatch(cap -> cap < 1)) {
      mode.json("maxShare", CaseText.hourlySteps(caps));
    }
  }

  /** Adds the site's limits, if it has any, and the base load where something reads it. */
  void addSite(CaseText site, boolean discharges, boolean tracked) {
    if (capacity.limitsSite()) {
      double maxKw = capacity.maxKwPerVehicle(scale) * depot.vehicles();
      site.number("maxKw", maxKw);
      if (discharges) {
        site.number("minKw", -0.4 * maxKw);
      }
    }
    double[] baseLoadKw = baseLoadKw();
    if ((capacity.limitsSite() || tracked) && baseLoadKw[0] > 0) {
      site.json("baseLoadKw", CaseText.hourlyPoints(baseLoadKw));
    }
  }
}
