package org.fleetproof.model.check;

import java.util.List;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.Couplings;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.Transport;

/**
 * The checker's backward pass. With a price on each coupling row vehicles no longer interact, and
 * dynamic programming gives each one's least cost V. Then ⟨V, inflow⟩ − Σ g*(λ) bounds the optimum
 * from below, whatever the prices λ.
 */
public final class BestResponse {
  /** Sees each stage's result, from the end backwards. Must not keep the arrays. */
  @FunctionalInterface
  public interface Observer {
    Observer NONE = (stage, values, chances) -> {};

    /**
     * Sees one stage.
     *
     * @param values the least cost from each state as the stage begins
     * @param chances the best chance by {@code arc * cells + cell}; all 0 at the end
     */
    void see(Stage stage, double[] values, double[] chances);
  }

  private BestResponse() {}

  /** A proven lower bound on the optimum, from any finite multipliers on the coupling rows. */
  public static double lowerBound(FleetModel model, double[] multipliers) {
    return observe(model, multipliers, Observer.NONE);
  }

  /** The same bound, with the best response shown stage by stage. */
  public static double observe(FleetModel model, double[] multipliers, Observer observer) {
    return lowerBound(Minorant.of(model, Answer.of(Status.LIMIT)), multipliers, observer);
  }

  static double lowerBound(Minorant minorant, double[] multipliers, Observer observer) {
    Chain chain = minorant.chain();
    Couplings couplings = chain.couplings();
    double[] prices = couplings.admissible(multipliers);
    double bound = minorant.constant() + leastCost(chain, prices, observer);
    double magnitude = 0;
    for (int row = 0; row < prices.length; row++) {
      double conjugate = couplings.cost(row).conjugate(prices[row]);
      bound -= conjugate;
      magnitude += Math.abs(prices[row]) * couplings.quantity(row).range() + Math.abs(conjugate);
    }
    // Huge multipliers cancel, and their rounding errors must not pass for a bound.
    double rounded = bound - roundings(chain) * Math.ulp(1.0) * (magnitude + minorant.magnitude());
    return Double.isNaN(rounded) ? Double.NEGATIVE_INFINITY : rounded;
  }

  /** About how many roundings lie on the longest path through the pass. */
  private static double roundings(Chain chain) {
    double most = 0;
    for (Block block : chain.blocks()) {
      for (int mode = 0; mode < block.modes(); mode++) {
        double perStep = 2.0 * block.transport(mode).substeps() + 4;
        most = Math.max(most, (block.endStep() - block.firstStep()) * perStep + block.states());
      }
    }
    return most + chain.blocks().size() + chain.couplings().size();
  }

  private static double leastCost(Chain chain, double[] prices, Observer observer) {
    double total = 0;
    double[] values = {};
    double[] expected = {};
    double[] chances = {};
    for (int index = chain.stages().size() - 1; index >= 0; index--) {
      Stage stage = chain.stages().get(index);
      Block block = stage.block();
      if (stage.isLast()) {
        values = new double[block.states()];
        expected = new double[block.states()];
        chances = new double[block.arcs() * block.cells()];
      } else {
        expectAfterTransport(block, values, expected);
        addPrices(stage.after(), prices, expected);
        for (int mode = 0; mode < block.modes(); mode++) {
          new BestChoice(stage, mode).choose(expected, values, chances);
        }
      }
      addPrices(stage.before(), prices, values);
      observer.see(stage, values, chances);
      total += stage.inflow().sum(values);
    }
    return total;
  }

  private static void addPrices(List<Reading> readings, double[] prices, double[] values) {
    for (Reading reading : readings) {
      reading.weights().addTo(values, reading.price(prices));
    }
  }

  private static void expectAfterTransport(Block block, double[] values, double[] expected) {
    int cells = block.cells();
    System.arraycopy(values, 0, expected, 0, values.length);
    for (int mode = 0; mode < block.modes(); mode++) {
      Transport transport = block.transport(mode);
      int first = mode * cells;
      for (int substep = 0; substep < transport.substeps(); substep++) {
        double below = 0;
        for (int cell = 0; cell < cells; cell++) {
          double here = expected[first + cell];
          double above = cell + 1 < cells ? expected[first + cell + 1] : 0;
          expected[first + cell] =
              transport.stay(cell) * here
                  + transport.up(cell) * above
                  + transport.down(cell) * below;
          below = here;
        }
      }
    }
  }
}
