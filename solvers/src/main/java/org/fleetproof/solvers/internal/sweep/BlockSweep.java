package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.Weights;
import org.jspecify.annotations.Nullable;

/** The two passes of a {@link Sweep} over one block, on a strip of cells for each mode. */
final class BlockSweep {
  /** What a pass is for, which decides what it stores. */
  enum Pass {
    /** The least cost, with no centre. Stores nothing. */
    BOUND,
    /** The same, counting nothing but the multipliers. */
    PRICES,
    /** Stores the policy. */
    RESPONSE,
    /** Stores the values and shares too. */
    REPLAY
  }

  final Block block;
  final Stage[] stages;
  final Choice[] choices;
  final StripReadings[] before;
  final StripReadings[] after;

  /** After a replay, by stage and mode: the value of the mode once the switches are made. */
  final double[][][] expected;

  /** After a replay, by stage and mode: the shares as the step begins. */
  final double[][][] shares;

  private final Kernels kernels;

  private final @Nullable StripSum[] inflow;
  private final Stencil[] forward;
  private final Stencil[] backward;
  private final double[][] work;
  private final double[][] held;
  private final double[][] spare;
  private final double[][] unusedChances;
  private final double[] blank;
  private final double[] distances;
  private double[][][] chances;
  private double[][][] centre;

  /** One of the three tables of chances, which is not written to. Keeping it copies nothing. */
  private double[][][] kept = {};

  private double[][][] third = {};

  BlockSweep(List<Stage> stages, Kernels kernels) {
    this.stages = stages.toArray(new Stage[0]);
    this.kernels = kernels;
    block = stages.get(0).block();
    int cells = block.cells();
    int steps = stages.size() - 1;
    blank = Kernels.strip(cells);
    distances = Kernels.strip(cells);
    work = new double[block.modes()][blank.length];
    held = new double[block.modes()][blank.length];
    spare = new double[2][blank.length];
    unusedChances = new double[block.arcs()][blank.length];
    expected = new double[steps][block.modes()][blank.length];
    shares = new double[steps + 1][block.modes()][blank.length];
    chances = new double[steps][block.arcs()][blank.length];
    centre = new double[steps][block.arcs()][blank.length];
    forward = new Stencil[block.modes()];
    backward = new Stencil[block.modes()];
    choices = new Choice[block.modes()];
    for (int mode = 0; mode < block.modes(); mode++) {
      forward[mode] = Stencil.forward(block.transport(mode), cells);
      backward[mode] = Stencil.backward(block.transport(mode), cells);
      choices[mode] = new Choice(block, mode, blank);
    }
    Map<Weights, StripSum> known = new HashMap<>();
    Function<Weights, StripSum> sums = w -> known.computeIfAbsent(w, any -> new StripSum(w, cells));
    before = new StripReadings[steps + 1];
    after = new StripReadings[steps + 1];
    inflow = new StripSum[steps + 1];
    for (int k = 0; k <= steps; k++) {
      Stage stage = stages.get(k);
      before[k] = new StripReadings(stage.before(), sums);
      after[k] = new StripReadings(stage.after(), sums);
      inflow[k] = stage.inflow().largest() > 0 ? sums.apply(stage.inflow()) : null;
    }
  }

  void recentre() {
    double[][][] former = centre;
    centre = chances;
    chances = former;
    if (former == kept) {
      chances =
          third.length < former.length
              ? new double[former.length][block.arcs()][blank.length]
              : third;
      third = former;
    }
  }

  /** Keeps the last response. A {@link #recentre} must come before the next. */
  void keep() {
    kept = chances;
  }

  void centreOnKept() {
    if (kept == chances) {
      recentre();
    } else if (kept == third) {
      third = centre;
      centre = kept;
    }
  }

  void centreOn(Policy policy) {
    for (int k = 0; k < centre.length; k++) {
      for (int arc = 0; arc < block.arcs(); arc++) {
        for (int cell = 0; cell < block.cells(); cell++) {
          double chance = policy.chances().at(stages[k], arc, cell);
          centre[k][arc][cell + 1] = chance > 0 ? Math.min(1, chance) : 0;
        }
      }
    }
  }

  /** A chance of the last response, or of the kept one. */
  double chance(boolean ofKept, Stage stage, int arc, int cell) {
    return (ofKept ? kept : chances)[stage.step() - block.firstStep()][arc][cell + 1];
  }

  /** Points the choices at a stage of the last replay. */
  void point(int k, Proximal proximal) {
    weigh(stages[k], proximal, Pass.REPLAY);
    point(expected[k], centre[k], chances[k]);
  }

  private void weigh(Stage stage, Proximal proximal, Pass pass) {
    for (Choice choice : choices) {
      for (Option option : choice.options) {
        option.weigh(
            pass == Pass.PRICES ? ArcCost.Quadratic.FREE : stage.cost(option.arc), proximal);
      }
    }
  }

  private void point(double[][] values, double @Nullable [][] centres, double[][] results) {
    for (Choice choice : choices) {
      for (Option option : choice.options) {
        option.going = values[option.to];
        option.centre = centres != null && option.rho > 0 ? centres[option.arc] : blank;
        option.chances = results[option.arc];
      }
    }
  }

  /** Whether a stage's costs are known to be those of another. */
  @SuppressWarnings("ReferenceEquality")
  private boolean sameCosts(int k, int other) {
    return other >= 0 && stages[k].costs() == stages[other].costs();
  }

  /** Dynamic programming. Returns the least cost of all that flows in. */
  double passBackward(double[] multipliers, Proximal proximal, Pass pass) {
    boolean stores = pass == Pass.RESPONSE || pass == Pass.REPLAY;
    double fixedPrices = pass == Pass.PRICES ? 0 : 1;
    for (double[] strip : work) {
      Arrays.fill(strip, 0);
    }
    double value = 0;
    for (int k = stages.length - 1; k >= 0; k--) {
      if (k < chances.length) {
        double[][] moved = pass == Pass.REPLAY ? expected[k] : held;
        transport(backward, work, moved);
        after[k].price(kernels, multipliers, fixedPrices, moved);
        if (k + 1 == chances.length || !sameCosts(k, k + 1)) {
          weigh(stages[k], proximal, pass);
        }
        point(moved, stores ? centre[k] : null, stores ? chances[k] : unusedChances);
        for (int mode = 0; mode < work.length; mode++) {
          choices[mode].choose(kernels, moved[mode], work[mode]);
        }
      }
      before[k].price(kernels, multipliers, fixedPrices, work);
      StripSum arriving = inflow[k];
      value += arriving == null ? 0 : arriving.of(kernels, work);
    }
    return value;
  }

  /** Rolls the stored policy out, and adds to the rows' values. Returns the proximal term. */
  double passForward(double[] rowValues, Proximal proximal, Pass pass) {
    Arrays.fill(distances, 0);
    double[][] present = pass == Pass.REPLAY ? shares[0] : held;
    for (double[] strip : present) {
      Arrays.fill(strip, 0);
    }
    for (int k = 0; k < stages.length; k++) {
      StripSum arriving = inflow[k];
      if (arriving != null) {
        arriving.addTo(kernels, 1, present);
      }
      before[k].read(kernels, present, rowValues);
      if (k < chances.length) {
        if (!sameCosts(k, k - 1)) {
          weigh(stages[k], proximal, pass);
        }
        makeSwitches(k, present);
        after[k].read(kernels, work, rowValues);
        present = pass == Pass.REPLAY ? shares[k + 1] : held;
        transport(forward, work, present);
      }
    }
    double distance = 0;
    for (double part : distances) {
      distance += part;
    }
    return distance;
  }

  private void makeSwitches(int k, double[][] present) {
    for (int mode = 0; mode < work.length; mode++) {
      System.arraycopy(present[mode], 0, work[mode], 0, blank.length);
    }
    for (int mode = 0; mode < work.length; mode++) {
      for (Option option : choices[mode].options) {
        double[] chosen = chances[k][option.arc];
        kernels.move(chosen, present[mode], work[mode], work[option.to]);
        if (option.rho > 0) {
          kernels.addDistance(option.rho, chosen, centre[k][option.arc], present[mode], distances);
        }
      }
    }
  }

  private void transport(Stencil[] stencils, double[][] in, double[][] out) {
    for (int mode = 0; mode < stencils.length; mode++) {
      double[] source = in[mode];
      for (int left = stencils[mode].substeps - 1; left >= 0; left--) {
        double[] target = left == 0 ? out[mode] : spare[left % 2];
        kernels.stencil(stencils[mode], source, target);
        source = target;
      }
    }
  }
}
