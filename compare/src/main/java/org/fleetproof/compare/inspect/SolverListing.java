package org.fleetproof.compare.inspect;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.fleetproof.solvers.internal.hosting.registry.Places;
import org.fleetproof.solvers.internal.hosting.registry.Registry;

/**
 * Solvers, and what each takes.
 *
 * @param warnings on the registrations that were left out
 * @param named whether the user chose these solvers
 */
public record SolverListing(
    List<Capabilities> solvers, List<String> warnings, @JsonIgnore boolean named)
    implements CommandResult {

  /**
   * What a solver takes, found by offering it the smallest problem of each class.
   *
   * @param reason why it takes none of them
   * @param programFiles whether it takes a bare program, and not only fleets
   */
  record Capabilities(
      String name,
      String description,
      String version,
      String origin,
      boolean available,
      Optional<String> reason,
      List<ProblemClass> classes,
      boolean programFiles,
      Map<String, String> options) {
    static Capabilities of(Registry.Entry entry) {
      Solver solver = entry.solver();
      List<ProblemClass> classes = new ArrayList<>();
      List<String> reasons = new ArrayList<>();
      boolean programs = false;
      for (FleetModel sample : List.of(sample(0, 0), sample(1, 0), sample(0, 1))) {
        solver
            .whyUnsupported(sample)
            .ifPresentOrElse(reasons::add, () -> classes.add(sample.problemClass()));
        programs = programs || solver.whyUnsupported(sample.program()).isEmpty();
      }
      boolean available = programs || !classes.isEmpty();
      return new Capabilities(
          solver.name(),
          solver.description(),
          solver.version(),
          entry.origin(),
          available,
          available ? Optional.empty() : Optional.of(reasons.get(0)),
          classes,
          programs,
          new TreeMap<>(solver.options()));
    }

    String takes() {
      String names = classes.stream().map(ProblemClass::name).collect(Collectors.joining(" "));
      return !available ? "unavailable" : programFiles ? names : names + ", fleets only";
    }
  }

  public static SolverListing of(List<Solver> chosen, boolean named) {
    List<Capabilities> solvers =
        Registry.shared().entries().stream()
            .filter(entry -> chosen.contains(entry.solver()))
            .map(Capabilities::of)
            .toList();
    return new SolverListing(solvers, Solvers.warnings(), named);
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

  @Override
  public Document document(Detail detail) {
    Table.Facts notes = new Table.Facts();
    List<List<String>> options = new ArrayList<>();
    for (Capabilities solver : solvers) {
      solver.reason.ifPresent(why -> notes.add(solver.name, "cannot run here: " + why));
      if (named || !solver.origin.equals(Registry.BUILT_IN)) {
        notes.add(solver.name, solver.origin + ", version " + solver.version);
      }
      solver.options.forEach((key, help) -> options.add(List.of(solver.name + "." + key, help)));
    }
    if (!named) {
      String file =
          new Places(System.getenv()).userFolder().map(in -> " or a file in " + in).orElse("");
      notes.add("your own", "add with --register, " + Places.VARIABLE + file);
    }
    Table overview =
        Table.of("", solvers)
            .words("solver", Capabilities::name)
            .words("takes", Capabilities::takes)
            .words("method", Capabilities::description)
            .build();
    Table settings = new Table("", "", List.of("--set", "meaning"), 2, options);
    return Document.of("solvers", Section.of("", overview, settings, notes.build("")));
  }
}
