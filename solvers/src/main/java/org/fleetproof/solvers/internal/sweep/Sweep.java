package org.fleetproof.solvers.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Weights;
import org.fleetproof.model.scenario.Timing;

/**
 * The fleet's best response to prices on the coupling rows: dynamic programming backward, then the
 * roll-out forward. Both passes are linear in the grid and allocate nothing.
 *
 * <p>The response may be centred towards a <em>centre</em> policy by proximal term·Σ x·(p −
 * centre)², the Bregman distance that f²/x generates. That only changes the coefficients of each
 * cell's small problem, so a proximal step costs one sweep like any other.
 */
public final class Sweep {
  /** A stiffness that stands for none, relative to the prices. It changes a bound by no more. */
  private static final double VANISHING = 1e-15;

  /** What a pass stores for each step. */
  private enum Keep {
    NOTHING,
    POLICY,
    ALL
  }

  final FleetModel model;
  final Kernels kernels;
  final Choice[][] choices;

  /**
   * After {@link #replay}, by step and mode: the value of being in the mode once the step's
   * switches are made.
   */
  final double[][][] expected;

  /** After {@link #replay}, by step and mode: the shares as the step begins. */
  final double[][][] shares;

  /** For each step and the end, its first coupling row; then the number of rows. */
  final int[] firstRow;

  private double[][][] chances;
  private double[][][] centre;
  private final Stencil[] forward;
  private final Stencil[] backward;
  private final StripSum[] rows;
  private final StripSum power;
  private final boolean applied;
  private final double[][] work;
  private final double[][] spare;
  private final double[][] unusedChances;
  private final double[] blank;
  private final double[] ones;
  private final double[] distances;
  private final double[] rhos;
  private final double[][] held;
  private final double[] lastMultipliers;
  private final double[] lastRhos;
  private final double[] unusedValues;
  private double distance;

  public Sweep(FleetModel model) {
    this(model, Kernels.best());
  }

  Sweep(FleetModel model, Kernels kernels) {
    this.model = model;
    this.kernels = kernels;
    int cells = model.cells();
    int arcs = model.arcs().size();
    applied = model.timing() == Timing.APPLIED;
    blank = Kernels.strip(cells);
    ones = Kernels.strip(cells);
    Arrays.fill(ones, 1);
    distances = Kernels.strip(cells);
    rhos = new double[arcs];
    work = new double[model.modes()][blank.length];
    held = new double[model.modes()][blank.length];
    lastMultipliers = new double[model.rows().size()];
    lastRhos = new double[arcs];
    unusedValues = new double[lastMultipliers.length];
    spare = new double[2][blank.length];
    unusedChances = new double[arcs][blank.length];
    expected = new double[model.steps()][model.modes()][blank.length];
    shares = new double[model.steps() + 1][model.modes()][blank.length];
    chances = new double[model.steps()][arcs][blank.length];
    centre = new double[model.steps()][arcs][blank.length];
    forward = new Stencil[model.modes()];
    backward = new Stencil[model.modes()];
    choices = new Choice[model.modes()][];
    double[] initial = model.initialShares();
    for (int mode = 0; mode < model.modes(); mode++) {
      forward[mode] = Stencil.forward(model.transport(mode), cells);
      backward[mode] = Stencil.backward(model.transport(mode), cells);
      choices[mode] = choicesOf(mode);
      System.arraycopy(initial, mode * cells, shares[0][mode], 1, cells);
    }
    power = new StripSum(model.powerKw(), cells);
    rows = new StripSum[model.rows().size()];
    firstRow = new int[model.steps() + 2];
    Map<Weights, StripSum> sums = new HashMap<>();
    for (int row = 0; row < rows.length; row++) {
      rows[row] =
          sums.computeIfAbsent(model.rows().get(row).weights(), w -> new StripSum(w, cells));
      firstRow[model.rows().get(row).step() + 1]++;
    }
    for (int step = 1; step < firstRow.length; step++) {
      firstRow[step] += firstRow[step - 1];
    }
  }

  private Choice[] choicesOf(int mode) {
    List<Choice> out = new ArrayList<>();
    for (int arc = 0; arc < model.arcs().size(); arc++) {
      if (model.arcs().get(arc).from() == mode) {
        out.add(new Choice(arc, model.arcs().get(arc), blank));
      }
    }
    return out.toArray(new Choice[0]);
  }

  /**
   * Sets a switch's proximal term towards the centre. With its rush cost it must add up to more
   * than 0.
   */
  public void setProximalWeight(int arc, double rho) {
    rhos[arc] = rho;
  }

  /** Makes the last response the centre. There is no response then until the next one. */
  public void recentre() {
    double[][][] former = centre;
    centre = chances;
    chances = former;
  }

  /** Makes a policy the centre. */
  public void centreOn(Policy policy) {
    for (int step = 0; step < centre.length; step++) {
      for (int arc = 0; arc < rhos.length; arc++) {
        for (int cell = 0; cell < model.cells(); cell++) {
          double chance = policy.chance(step, arc, cell);
          centre[step][arc][cell + 1] = chance > 0 ? Math.min(1, chance) : 0;
        }
      }
    }
  }

  /**
   * Finds the best response and rolls it out.
   *
   * @param rowValues receives the value of each coupling row
   * @return the least of cost + multipliers·rowValues + the proximal term's cost
   */
  public double respond(double[] multipliers, double[] rowValues) {
    System.arraycopy(multipliers, 0, lastMultipliers, 0, multipliers.length);
    System.arraycopy(rhos, 0, lastRhos, 0, rhos.length);
    weighChoices(rhos);
    double value = passBackward(multipliers, 1, Keep.POLICY);
    passForward(rowValues, Keep.POLICY);
    return value;
  }

  /**
   * Finds the last response again, keeps its values and shares, and then weighs the choices with
   * the rhos as they now are. Keeping them in every sweep would triple the traffic to memory, which
   * is what limits a large grid.
   */
  void replay() {
    weighChoices(lastRhos);
    passBackward(lastMultipliers, 1, Keep.ALL);
    passForward(unusedValues, Keep.ALL);
    weighChoices(rhos);
  }

  /**
   * The least of cost + multipliers·rowValues, with no proximal term. Leaves the last response as
   * it is.
   */
  public double leastValue(double[] multipliers) {
    return bound(multipliers, 1);
  }

  /** The least of multipliers·rowValues alone. Leaves the last response as it is. */
  public double leastPrice(double[] multipliers) {
    return bound(multipliers, 0);
  }

  private double bound(double[] multipliers, double costWeight) {
    double size = 1e-100;
    for (double multiplier : multipliers) {
      size = Math.max(size, Math.abs(multiplier));
    }
    for (Choice[] ofMode : choices) {
      for (Choice choice : ofMode) {
        double rush = Math.max(costWeight * choice.arc.rush(), VANISHING * size);
        choice.weigh(costWeight * choice.arc.cost(), rush, 0);
      }
    }
    return passBackward(multipliers, costWeight, Keep.NOTHING);
  }

  /** Σ proximal term·x·(p − centre)² of the last response. */
  public double proximalCost() {
    return distance;
  }

  /** The last response. */
  public Policy policy() {
    return Policy.of(model, (step, arc, cell) -> chances[step][arc][cell + 1]);
  }

  private void weighChoices(double[] byArc) {
    for (Choice[] ofMode : choices) {
      for (Choice choice : ofMode) {
        choice.weigh(choice.arc.cost(), choice.arc.rush(), byArc[choice.index]);
      }
    }
  }

  /** Points a mode's choices at a step of the last response. */
  void point(int step, int mode) {
    point(step, mode, expected[step], chances[step]);
  }

  private void point(int step, int mode, double[][] values, double[][] results) {
    for (Choice choice : choices[mode]) {
      choice.going = values[choice.arc.to()];
      choice.centre = choice.rho > 0 ? centre[step][choice.index] : blank;
      choice.chances = results[choice.index];
    }
  }

  private double passBackward(double[] multipliers, double costWeight, Keep keep) {
    for (double[] strip : work) {
      Arrays.fill(strip, 0);
    }
    priceRows(model.steps(), multipliers, work);
    double energyWeight = costWeight * model.grid().stepHours();
    for (int step = model.steps() - 1; step >= 0; step--) {
      double[][] after = keep == Keep.ALL ? expected[step] : held;
      for (int mode = 0; mode < work.length; mode++) {
        transport(backward[mode], mode, work[mode], after[mode]);
      }
      if (applied) {
        priceStep(step, multipliers, energyWeight, after);
      }
      for (int mode = 0; mode < work.length; mode++) {
        point(step, mode, after, keep == Keep.NOTHING ? unusedChances : chances[step]);
        choose(choices[mode], after[mode], work[mode]);
      }
      if (!applied) {
        priceStep(step, multipliers, energyWeight, work);
      }
    }
    double value = 0;
    for (int mode = 0; mode < work.length; mode++) {
      value += kernels.dot(work[mode], shares[0][mode], 1, blank.length - 1);
    }
    return value;
  }

  private void priceStep(int step, double[] multipliers, double energyWeight, double[][] values) {
    power.price(kernels, energyWeight * model.pricePerKwh(step), values);
    priceRows(step, multipliers, values);
  }

  private void priceRows(int step, double[] multipliers, double[][] values) {
    for (int row = firstRow[step]; row < firstRow[step + 1]; row++) {
      rows[row].price(kernels, multipliers[row], values);
    }
  }

  private void choose(Choice[] options, double[] staying, double[] values) {
    switch (options.length) {
      case 0 -> System.arraycopy(staying, 0, values, 0, values.length);
      case 1 -> kernels.chooseOne(options[0], staying, values);
      default -> kernels.chooseMany(options, staying, values);
    }
  }

  private void passForward(double[] rowValues, Keep keep) {
    double[][] before = shares[0];
    Arrays.fill(distances, 0);
    for (int step = 0; step < model.steps(); step++) {
      for (int mode = 0; mode < work.length; mode++) {
        System.arraycopy(before[mode], 0, work[mode], 0, blank.length);
      }
      for (int mode = 0; mode < work.length; mode++) {
        for (Choice choice : choices[mode]) {
          double[] chosen = chances[step][choice.index];
          kernels.move(chosen, before[mode], work[mode], work[choice.arc.to()]);
          if (choice.rho > 0) {
            kernels.addDistance(
                choice.rho, chosen, centre[step][choice.index], before[mode], distances);
          }
        }
      }
      readRows(step, applied ? work : before, rowValues);
      before = keep == Keep.ALL ? shares[step + 1] : held;
      for (int mode = 0; mode < work.length; mode++) {
        transport(forward[mode], mode, work[mode], before[mode]);
      }
    }
    readRows(model.steps(), before, rowValues);
    distance = kernels.dot(distances, ones, 1, blank.length - 1);
  }

  private void readRows(int step, double[][] read, double[] rowValues) {
    for (int row = firstRow[step]; row < firstRow[step + 1]; row++) {
      rowValues[row] = rows[row].of(kernels, read);
    }
  }

  private void transport(Stencil stencil, int mode, double[] in, double[] out) {
    double[] source = in;
    for (int left = model.transport(mode).substeps() - 1; left >= 0; left--) {
      double[] target = left == 0 ? out : spare[left % 2];
      kernels.stencil(stencil, source, target);
      source = target;
    }
  }
}
