package org.fleetproof.compare.comparison;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;

/**
 * Carries multipliers over to the same case on another grid. A policy on top saves no iteration.
 */
final class WarmStart {
  private record Key(CouplingRow.Kind kind, int index, int step) {}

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
      CouplingRow row = from.rows().get(index);
      byKey.put(new Key(row.kind(), row.index(), row.step()), known[index]);
    }
    double length = (double) from.steps() / to.steps();
    List<CouplingRow> rows = to.rows();
    return rows.stream()
        .mapToDouble(
            row -> {
              double price =
                  byKey.getOrDefault(
                      new Key(row.kind(), row.index(), (int) (row.step() * length + 1e-9)), 0.0);
              return switch (row.kind()) {
                case FLOOR -> price;
                case DISTRIBUTION -> 0;
                default -> price * length;
              };
            })
        .toArray();
  }
}
