package org.fleetproof.compare.comparison;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Quantity;

/**
 * Carries multipliers over to the same case on another grid. A policy on top saves no iteration.
 */
final class WarmStart {
  private record Key(CouplingRow.Kind kind, int index, int step) {
    static Key of(FleetModel model, int row, double stepFactor) {
      Quantity quantity = model.chain().couplings().quantity(row);
      int step = (int) (model.rows().get(row).step() * stepFactor + 1e-9);
      return new Key(quantity.kind(), quantity.index(), step);
    }
  }

  private WarmStart() {}

  static Answer of(Answer answer, FleetModel from, FleetModel to) {
    Answer start = Answer.of(Status.LIMIT);
    return Checker.multipliers(from, answer)
        .map(known -> start.withMultipliers(multipliers(known, from, to)))
        .orElse(start);
  }

  /**
   * A row of a step is priced for its length. Those of a final distribution have no counterpart.
   */
  private static double[] multipliers(double[] known, FleetModel from, FleetModel to) {
    Map<Key, Double> byKey = new HashMap<>();
    for (int index = 0; index < known.length; index++) {
      byKey.put(Key.of(from, index, 1), known[index]);
    }
    double length = (double) from.steps() / to.steps();
    return IntStream.range(0, to.rows().size())
        .mapToObj(row -> Key.of(to, row, length))
        .mapToDouble(
            key -> {
              double price = byKey.getOrDefault(key, 0.0);
              return switch (key.kind()) {
                case FLOOR -> price;
                case DISTRIBUTION -> 0;
                default -> price * length;
              };
            })
        .toArray();
  }
}
