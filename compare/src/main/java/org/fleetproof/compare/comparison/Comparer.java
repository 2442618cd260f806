package org.fleetproof.compare.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.compare.trace.TracePoint;
import org.fleetproof.compare.trace.TracingMonitor;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;

/**
 * Runs solvers on one problem, checks each alone and against the others, and simulates each policy
 * on the same fleet.
 *
 * @param settings each solver's settings; where they have no time limit, the lineup's applies
 * @param tracing whether to record each run's convergence
 * @param progress told what is being done
 */
public record Comparer(
    Lineup lineup,
    Function<Solver, Settings> settings,
    TestFleet fleet,
    boolean tracing,
    Progress progress) {

  /** Hears of a comparison's stages. */
  @FunctionalInterface
  public interface Progress {
    Progress NONE = stage -> Monitor.NONE;

    /** A stage begins. If it is a solve, the monitor returned watches it. */
    Monitor begin(String stage);
  }

  /** Compares, and also checks against the stored optimum if there is one. */
  public Comparison compare(Problem problem, Optional<StoredOptimum> stored) {
    // All settings are made first, so that a misspelt option is refused before any long run.
    List<Settings> given = lineup.solvers().stream().map(settings).toList();
    if (given.isEmpty()) {
      throw new InputException("there is no solver to compare. Name some with --solvers.");
    }
    List<Run> alone = new ArrayList<>();
    List<List<TracePoint>> traces = new ArrayList<>();
    for (Solver solver : lineup.solvers()) {
      Settings limited = lineup.limited(solver, problem, given.get(alone.size()), alone);
      Monitor monitor =
          progress.begin(solver.name() + " (" + (alone.size() + 1) + " of " + given.size() + ")");
      TracingMonitor tracer = new TracingMonitor(problem, limited.tolerance(), monitor);
      Run run = Run.of(solver, problem, limited, tracing ? tracer : monitor);
      alone.add(run);
      traces.add(tracing ? tracer.finish(run) : List.of());
    }
    List<Run> checked =
        CrossCheck.of(alone, alone.get(0).settings(), progress.begin("cross-checking"));
    progress.begin("simulating the policies");
    List<ComparedRun> runs =
        IntStream.range(0, checked.size())
            .parallel()
            .mapToObj(i -> new ComparedRun(checked.get(i), traces.get(i), simulate(checked.get(i))))
            .toList();
    return new Comparison(
        problem,
        given.get(0).tolerance(),
        runs,
        lineup.leftOut(),
        stored,
        fleet,
        followingPolicies(problem).map(model -> agreements(model, checked)).orElse(List.of()),
        explain(checked),
        GridCheck.NONE);
  }

  /** Sessions follow no policy: the checker has replayed what each solver gives them. */
  private static Optional<FleetModel> followingPolicies(Problem problem) {
    return problem instanceof FleetModel model && Dispatch.defaultFor(model).followsPolicy()
        ? Optional.of(model)
        : Optional.empty();
  }

  private Optional<Outcome> simulate(Run run) {
    return followingPolicies(run.problem())
        .filter(any -> run.check().objective().isPresent())
        .map(model -> fleet.simulation(model, run.answer()).run());
  }

  private List<Agreement> agreements(FleetModel model, List<Run> runs) {
    progress.begin("testing agreement in simulation");
    return PairedFleets.compare(
        model,
        runs.stream()
            .filter(run -> run.check().proves(Status.OPTIMAL))
            .map(run -> new PairedFleets.Entrant(run, fleet.forAgreement(model, run.answer())))
            .toList());
  }

  private static List<String> explain(List<Run> runs) {
    return Stream.of(Verdict.CERTIFIED, Verdict.APPROXIMATE)
        .flatMap(verdict -> runs.stream().filter(run -> run.check().verdict() == verdict))
        .findFirst()
        .map(Explanation::of)
        .orElse(List.of());
  }
}
