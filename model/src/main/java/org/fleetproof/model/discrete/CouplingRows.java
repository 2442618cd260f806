package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Collects the coupling rows of a chain, in the order of their steps. */
final class CouplingRows {
  static final double NONE = Double.POSITIVE_INFINITY;

  /** A weighted sum of one block's shares, on the grid and off it. */
  record Sum(Weights weights, VehicleWeight exact) {
    /** The sum in which a cell counts as a vehicle at its centre. */
    static Sum atCentres(Block block, VehicleWeight exact) {
      return new Sum(Weights.atCentres(block.modes(), block.grid(), exact::weight), exact);
    }

    Reading atPrice(double price, CostPart part) {
      return Reading.atPrice(weights, exact, price, part);
    }
  }

  /** A block in one step, and the readings that it has so far. */
  record Visit(Block block, List<Reading> readings) {}

  private final List<CouplingRow> rows = new ArrayList<>();

  private final List<SoftLimit> softLimits = new ArrayList<>();

  /**
   * Adds a row, and to each visit the reading of its block's sum. A quadratic with no weight and no
   * limit needs no row.
   *
   * @return the row, if it was added
   */
  OptionalInt add(
      Quantity quantity, int step, RowCost cost, List<Visit> visits, Function<Block, Sum> sums) {
    if (cost instanceof QuadraticCost quadratic
        && quadratic.weight() == 0
        && cost.lower() == -NONE
        && cost.upper() == NONE) {
      return OptionalInt.empty();
    }
    for (Visit visit : visits) {
      Sum sum = sums.apply(visit.block());
      visit.readings().add(Reading.ofRow(sum.weights(), sum.exact(), rows.size()));
    }
    rows.add(new CouplingRow(quantity, step, cost));
    return OptionalInt.of(rows.size() - 1);
  }

  /** Lets the limits of these rows be exceeded together, at a price. */
  void soften(String name, IntStream softened, double price, CostPart part) {
    int[] indices = softened.toArray();
    if (indices.length > 0) {
      softLimits.add(new SoftLimit(name, indices, rows, price, part));
    }
  }

  Couplings couplings() {
    return new Couplings(rows, softLimits);
  }
}
