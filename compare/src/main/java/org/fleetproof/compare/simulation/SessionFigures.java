package org.fleetproof.compare.simulation;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fleetproof.model.simulation.BillBound;
import org.fleetproof.model.simulation.Outcome;

/**
 * What is said of one log's service beside its money. For other vehicles the first two are absent.
 *
 * @param unservedLowerBoundKwh no schedule within the limits leaves less unserved
 * @param cutSessions those that an edge of the horizon cuts, with their {@code outsideKwh}
 */
public record SessionFigures(
    OptionalDouble unservedLowerBoundKwh,
    OptionalDouble leastConnectionKw,
    int cutSessions,
    double outsideKwh) {
  public static SessionFigures of(Outcome outcome, Optional<BillBound> bound) {
    return new SessionFigures(
        bound.map(BillBound::unservedKwh).orElse(OptionalDouble.empty()),
        outcome.leastConnectionKw(),
        outcome.cutSessions(),
        outcome.outsideKwh());
  }
}
