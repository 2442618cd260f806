package org.fleetproof.solvers.ecos;

import java.util.OptionalLong;
import org.fleetproof.solvers.Settings;

/**
 * How ECOS is set for one run. Only the scale changes its iterates; the rest say where it stops.
 *
 * @param objectiveScale the factor on the objective
 * @param margin ECOS's own tolerance, as a multiple of the one asked for
 * @param iterationLimit in place of the one asked for
 */
record Attempt(double objectiveScale, double margin, OptionalLong iterationLimit) {
  Attempt withMargin(double changed) {
    return new Attempt(objectiveScale, changed, iterationLimit);
  }

  Attempt withIterationLimit(long count) {
    return new Attempt(objectiveScale, margin, OptionalLong.of(count));
  }

  Settings applyTo(Settings asked) {
    Settings limited =
        iterationLimit.isPresent() ? asked.withMaxIterations(iterationLimit.getAsLong()) : asked;
    return limited
        .withOption("objectiveScale", Double.toString(objectiveScale))
        .withOption("margin", Double.toString(margin));
  }
}
