package org.fleetproof.model.check;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Arc;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.RowCost;
import org.fleetproof.model.discrete.Transport;
import org.fleetproof.model.discrete.Weights;
import org.fleetproof.model.scenario.Timing;

/**
 * The checker's backward pass. With a price on each coupling row vehicles no longer interact, and
 * dynamic programming gives each one's least cost V. Then ⟨V[0], x[0]⟩ − Σ g*(λ) bounds the optimum
 * from below, whatever the prices λ.
 */
public final class BestResponse {
  /** Sees each step's result, from the end backwards. Must not keep the arrays. */
  @FunctionalInterface
  public interface Observer {
    /**
     * Sees one step.
     *
     * @param values the least cost from each state as the step begins
     * @param chances the best chance by {@code arc * cells + cell}; all 0 at the end
     */
    void see(int step, double[] values, double[] chances);
  }

  private final FleetModel model;
  private final double[] multipliers;
  private final double[] chances;
  private final int[][] arcsOut;
  private final double[] gains;
  private int nextRow;

  private BestResponse(FleetModel model, double[] multipliers) {
    this.model = model;
    this.multipliers = multipliers;
    chances = new double[model.arcs().size() * model.cells()];
    arcsOut = new int[model.modes()][];
    Arrays.setAll(
        arcsOut,
        mode ->
            IntStream.range(0, model.arcs().size())
                .filter(a -> model.arcs().get(a).from() == mode)
                .toArray());
    gains = new double[model.arcs().size()];
    nextRow = multipliers.length - 1;
  }

  /** A proven lower bound on the optimum, from any finite multipliers on the coupling rows. */
  public static double lowerBound(FleetModel model, double[] multipliers) {
    return lowerBound(model, multipliers, (step, values, chances) -> {});
  }

  /** The same bound, with each step of the best response shown to the observer. */
  public static double lowerBound(FleetModel model, double[] multipliers, Observer observer) {
    double[] prices = admissible(model, multipliers);
    double[] values = new BestResponse(model, prices).valuesAtStart(observer);
    double[] initial = model.initialShares();
    double bound = 0;
    for (int state = 0; state < values.length; state++) {
      bound += values[state] * initial[state];
    }
    double magnitude = 0;
    for (int index = 0; index < prices.length; index++) {
      RowCost cost = model.rows().get(index).cost();
      double conjugate = cost.conjugate(prices[index]);
      bound -= conjugate;
      double reach =
          model.rows().get(index).kind() == CouplingRow.Kind.CUSTOM
              ? model.rows().get(index).weights().largest()
              : 1;
      magnitude += Math.abs(prices[index]) * reach + Math.abs(conjugate);
    }
    // Huge multipliers cancel, and their rounding errors must not pass for a bound.
    double rounded = bound - roundings(model) * Math.ulp(1.0) * magnitude;
    return Double.isNaN(rounded) ? Double.NEGATIVE_INFINITY : rounded;
  }

  /** The multipliers, with 0 for each whose conjugate is infinite, as for a wrong sign. */
  static double[] admissible(FleetModel model, double[] multipliers) {
    double[] prices = new double[multipliers.length];
    Arrays.setAll(
        prices,
        r ->
            Double.isFinite(model.rows().get(r).cost().conjugate(multipliers[r]))
                ? multipliers[r]
                : 0);
    return prices;
  }

  /** About how many roundings lie on the longest path through the pass. */
  private static double roundings(FleetModel model) {
    int substeps =
        IntStream.range(0, model.modes()).map(i -> model.transport(i).substeps()).max().orElse(1);
    return model.steps() * (2.0 * substeps + 4) + model.states() + model.rows().size();
  }

  private double[] valuesAtStart(Observer observer) {
    double[] values = new double[model.states()];
    addPrices(model.steps(), values);
    observer.see(model.steps(), values, chances);
    for (int step = model.steps() - 1; step >= 0; step--) {
      double[] expected = expectedAfterTransport(values);
      if (model.timing() == Timing.APPLIED) {
        addPrices(step, expected);
      }
      for (int mode = 0; mode < model.modes(); mode++) {
        for (int cell = 0; cell < model.cells(); cell++) {
          values[mode * model.cells() + cell] = choose(expected, mode, cell);
        }
      }
      if (model.timing() == Timing.PAPER) {
        addPrices(step, values);
      }
      observer.see(step, values, chances);
    }
    return values;
  }

  private void addPrices(int step, double[] values) {
    if (step < model.steps()) {
      add(model.pricePerKwh(step) * model.grid().stepHours(), model.powerKw(), values);
    }
    for (; nextRow >= 0 && model.rows().get(nextRow).step() == step; nextRow--) {
      add(multipliers[nextRow], model.rows().get(nextRow).weights(), values);
    }
  }

  private static void add(double price, Weights weights, double[] values) {
    for (int state = weights.first(); price != 0 && state < weights.end(); state++) {
      values[state] += price * weights.at(state);
    }
  }

  private double[] expectedAfterTransport(double[] values) {
    int cells = model.cells();
    double[] expected = new double[values.length];
    for (int mode = 0; mode < model.modes(); mode++) {
      Transport transport = model.transport(mode);
      double[] later = Arrays.copyOfRange(values, mode * cells, (mode + 1) * cells);
      for (int substep = 0; substep < transport.substeps(); substep++) {
        double[] earlier = new double[cells];
        for (int cell = 0; cell < cells; cell++) {
          double above = cell + 1 < cells ? transport.up(cell) * later[cell + 1] : 0;
          double below = cell > 0 ? transport.down(cell) * later[cell - 1] : 0;
          earlier[cell] = transport.stay(cell) * later[cell] + above + below;
        }
        later = earlier;
      }
      System.arraycopy(later, 0, expected, mode * cells, cells);
    }
    return expected;
  }

  /**
   * The least of Σ rush·p² − gain·p over p ≥ 0, Σp ≤ 1, added to the cost of staying. It is taken
   * from that small problem's dual, −level − Σ (gain − level)₊² / (4·rush), which is a lower bound
   * at every level from 0 and from the gain of each switch without a rush cost.
   */
  private double choose(double[] expected, int mode, int cell) {
    int cells = model.cells();
    double staying = expected[mode * cells + cell];
    double level = 0;
    int bestFree = -1;
    for (int index : arcsOut[mode]) {
      Arc arc = model.arcs().get(index);
      gains[index] = staying - expected[arc.to() * cells + cell] - arc.cost();
      if (arc.rush() == 0 && gains[index] > level) {
        level = gains[index];
        bestFree = index;
      }
    }
    level = raise(level, arcsOut[mode]);
    double value = staying - level;
    double left = 1;
    for (int index : arcsOut[mode]) {
      double rush = model.arcs().get(index).rush();
      double chance = rush > 0 && gains[index] > level ? (gains[index] - level) / (2 * rush) : 0;
      chances[index * cells + cell] = chance;
      value -= rush * chance * chance;
      left -= chance;
    }
    if (bestFree >= 0) {
      chances[bestFree * cells + cell] = Math.max(0, left);
    }
    return value;
  }

  /** Raises the level until the chances above it add up to at most 1. A round drops a switch. */
  private double raise(double start, int[] arcs) {
    double level = start;
    for (int round = 0; round < arcs.length; round++) {
      double total = 0;
      double slope = 0;
      for (int index : arcs) {
        double rush = model.arcs().get(index).rush();
        if (rush > 0 && gains[index] > level) {
          total += (gains[index] - level) / (2 * rush);
          slope += 1 / (2 * rush);
        }
      }
      if (total <= 1) {
        break;
      }
      level += (total - 1) / slope;
    }
    return level;
  }
}
