package org.fleetproof.solvers;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.discrete.Feature;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;

/** A back end. Implementations hold no state between solves, and may be used by many threads. */
public interface Solver {
  /** The name on the command line: lower-case letters, digits and hyphens. */
  String name();

  /** One line on the method. */
  default String description() {
    return "";
  }

  /** Changes whenever results may. Stored results are keyed by it. */
  default String version() {
    return Objects.requireNonNullElse(
        getClass().getPackage().getImplementationVersion(), "unversioned");
  }

  /** The options that {@link Settings#withOption} may give, each with a line of help. */
  default Map<String, String> options() {
    return Map.of();
  }

  /** Whether it reads {@link Problem#program()}, which is then built before the clock starts. */
  default boolean readsMatrix() {
    return true;
  }

  /** Whether it reads {@link FleetModel#chain()}, which only some cases of sessions have. */
  default boolean readsChain() {
    return !readsMatrix();
  }

  /**
   * The features of a fleet model that it reads rightly. Unless it {@link #readsMatrix()}, which
   * states them all, it declines a model that has another.
   */
  default Set<Feature> features() {
    return Set.of();
  }

  /** Why it cannot do the problem's class or size, or cannot run here. Must be quick. */
  default Optional<String> whyUnsupported(Problem problem) {
    return Optional.empty();
  }

  /**
   * Solves a problem that it supports. An iterative solver asks {@link SolveContext#proceed} before
   * each iteration, and hands in its best point with the status {@code LIMIT} when told to stop.
   */
  Answer solve(Problem problem, SolveContext context);
}
