package org.fleetproof.fleet.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.fleetproof.fleet.vehicle.Routes;
import org.fleetproof.model.discrete.Battery;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.VehicleWeight;

/**
 * The problem of one vehicle's best plan in a block of the chain: what each mode does to it and
 * costs in each step.
 */
final class PricingProblem {
  /** How far the chords of a step's map of charges may lie from it. */
  private static final double CHORD_TOLERANCE = 2e-6;

  /** The same for a curved weight, as a part of its size. */
  private static final double WEIGHT_TOLERANCE = 1e-4;

  /**
   * A reading in one mode.
   *
   * @param row its coupling row, or −1 if it has a fixed price
   * @param weight is exact but where the weight curves; {@link #at} is exact throughout
   * @param atEnd whether it sees the charge as the step ends, and not as it begins
   */
  record Term(
      int row, double price, Piecewise weight, VehicleWeight exact, int mode, boolean atEnd) {
    double at(double soc) {
      return exact.weight(mode, soc);
    }

    double price(double[] rowPrices) {
      return row < 0 ? price : rowPrices[row];
    }
  }

  private final List<Stage> stages;
  private final Block block;
  private final Battery[] batteries;
  private final Piecewise[] maps;
  private final boolean[] moves;
  private final int levels;
  private final Routes routes;
  private final Term[][][] terms;
  private final double[][][] switchCosts;
  private final Map<VehicleWeight, Piecewise[]> weights = new HashMap<>();

  /** Takes a block's stages. */
  PricingProblem(List<Stage> stages) {
    this.stages = stages;
    block = stages.get(0).block();
    batteries = Battery.of(block);
    maps = Arrays.stream(batteries).map(PricingProblem::map).toArray(Piecewise[]::new);
    moves = new boolean[modes()];
    for (int mode = 0; mode < modes(); mode++) {
      moves[mode] = !maps[mode].isIdentity();
    }
    levels =
        movers().count() > 1
            ? Integer.MAX_VALUE
            : Math.max(chargeLevels(0, steps()).length, chargeLevels(1, steps()).length);
    routes = new Routes(block);
    terms = new Term[steps() + 1][modes()][];
    switchCosts = new double[steps()][modes()][];
    for (int step = -1; step < steps(); step++) {
      for (int mode = 0; mode < modes(); mode++) {
        compile(step, mode);
      }
    }
  }

  private void compile(int step, int mode) {
    List<Term> found = new ArrayList<>();
    if (step >= 0) {
      Stage stage = stages.get(step);
      stage.after().forEach(reading -> found.add(term(reading, mode, false)));
      DoubleStream costs =
          IntStream.of(block.arcsFrom(mode)).mapToDouble(arc -> stage.cost(arc).linear());
      switchCosts[step][mode] = DoubleStream.concat(DoubleStream.of(0), costs).toArray();
    }
    stages.get(step + 1).before().forEach(reading -> found.add(term(reading, mode, true)));
    terms[step + 1][mode] = found.stream().filter(t -> !t.weight().isZero()).toArray(Term[]::new);
  }

  /** Adds a reading to the last stage. */
  void readAtEnd(Reading reading) {
    for (int mode = 0; mode < modes(); mode++) {
      Term term = term(reading, mode, true);
      if (!term.weight().isZero()) {
        terms[steps()][mode] = ArrayUtils.add(terms[steps()][mode], term);
      }
    }
  }

  private Term term(Reading reading, int mode, boolean atEnd) {
    Piecewise[] byMode = weights.computeIfAbsent(reading.exact(), any -> new Piecewise[modes()]);
    if (byMode[mode] == null) {
      VehicleWeight exact = reading.exact();
      byMode[mode] = Piecewise.of(soc -> exact.weight(mode, soc), exact.knots(mode));
      if (!exact.isLinear(mode)) {
        byMode[mode] =
            Piecewise.chords(
                soc -> exact.weight(mode, soc),
                exact.knots(mode),
                WEIGHT_TOLERANCE * byMode[mode].largest());
      }
    }
    return new Term(reading.row(), reading.price(), byMode[mode], reading.exact(), mode, atEnd);
  }

  private static Piecewise map(Battery battery) {
    return Piecewise.chords(battery::after, battery.bends(), CHORD_TOLERANCE);
  }

  private IntStream movers() {
    return IntStream.range(0, modes()).filter(this::moves);
  }

  /** Whether a mode changes any charge. */
  boolean moves(int mode) {
    return moves[mode];
  }

  /**
   * About how many levels a {@link LevelSearch} has; beyond counting if several modes move the
   * charge.
   */
  int levels() {
    return levels;
  }

  /** The charges that so many steps in the one mode that moves lead through, until they rest. */
  double[] chargeLevels(double soc, int steps) {
    int mover = movers().findFirst().orElse(0);
    double[] socs = new double[steps + 1];
    socs[0] = soc;
    for (int level = 1; level <= steps; level++) {
      socs[level] = after(mover, socs[level - 1]);
      if (socs[level] == socs[level - 1]) {
        return Arrays.copyOf(socs, level);
      }
    }
    return socs;
  }

  int steps() {
    return stages.size() - 1;
  }

  int modes() {
    return block.modes();
  }

  /** The modes that a vehicle may be in during the next step: its own first. */
  int[] choices(int mode) {
    return routes.choices(mode);
  }

  /** The cost of each of {@link #choices}. */
  double[] switchCosts(int step, int mode) {
    return switchCosts[step][mode];
  }

  /** The readings that a step in a mode decides. Those at its end also see who arrives then. */
  Term[] terms(int step, int mode) {
    return terms[step + 1][mode];
  }

  /** The exact charge a step later. */
  double after(int mode, double soc) {
    return batteries[mode].after(soc);
  }

  /** The same as a piecewise linear function, which is exact but where a step crosses a knot. */
  Piecewise map(int mode) {
    return maps[mode];
  }
}
