package org.fleetproof.compare.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.hosting.registry.Registry;

/**
 * What a solver takes, found by offering it the smallest problem of each class.
 *
 * @param takesPrograms whether it takes a bare program, and not only fleets
 * @param obstacle its reason, if it takes none of them
 */
public record SolverCapabilities(
    Solver solver,
    String origin,
    List<ProblemClass> classes,
    boolean takesPrograms,
    Optional<String> obstacle) {
  public static SolverCapabilities of(Registry.Entry entry) {
    Solver solver = entry.solver();
    List<ProblemClass> classes = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    boolean takesPrograms = false;
    for (FleetModel sample : List.of(sample(0, 0), sample(1, 0), sample(0, 1))) {
      Optional<String> reason = solver.whyUnsupported(sample);
      takesPrograms = takesPrograms || solver.whyUnsupported(sample.program()).isEmpty();
      reason.ifPresentOrElse(reasons::add, () -> classes.add(sample.problemClass()));
    }
    Optional<String> obstacle =
        classes.isEmpty() && !takesPrograms ? Optional.of(reasons.get(0)) : Optional.empty();
    return new SolverCapabilities(
        solver, entry.origin(), List.copyOf(classes), takesPrograms, obstacle);
  }

  private static FleetModel sample(double trackingWeight, double quadraticCost) {
    return FleetModel.of(
        Scenario.builder("sample")
            .grid(2, 3600, 2)
            .fleet(Fleet.of(1, List.of(new Band("idle", 0, 0.5, 1))))
            .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
            .addMode(
                Mode.of("charge", Curve.constant(1), Curve.constant(0.25))
                    .withTracking(Series.constant(0.5), Series.constant(trackingWeight)))
            .addSwitch("idle", "charge", 1, quadraticCost)
            .addSwitch("charge", "idle", 1, quadraticCost)
            .build());
  }
}
