package org.fleetproof.compare.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.fleetproof.cases.Case;
import org.fleetproof.compare.comparison.Comparer;
import org.fleetproof.compare.comparison.Comparison;
import org.fleetproof.compare.comparison.Lineup;
import org.fleetproof.compare.comparison.TestFleet;
import org.fleetproof.compare.report.ComparisonResult;
import org.fleetproof.model.InputException;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.solvers.Solvers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Run several solvers on a case, check them against each other, and simulate.",
    footer = {
      "%nExamples:",
      "  fleetproof compare peak-pricing",
      "  fleetproof compare linear-pricing --solvers cp,ortools --json"
    })
final class CompareCommand implements Callable<Integer> {
  @Mixin private CaseOptions input = new CaseOptions();

  @Option(
      names = "--solvers",
      completionCandidates = Candidates.SolverNames.class,
      split = ",",
      paramLabel = "S",
      description = "The solvers (default: those that suit the case's class and size).")
  private List<String> names = new ArrayList<>();

  @Mixin private SolverOptions options = new SolverOptions();
  @Mixin private GridOptions grids = new GridOptions();

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      description = "The size of the simulated fleet (default: the case's, up to 20,000).")
  private @Nullable Integer vehicles;

  @Option(names = "--seed", paramLabel = "S", description = "Draws the fleet (default: 1).")
  private long seed = TestFleet.DEFAULT.seed();

  @Option(
      names = "--dispatch",
      completionCandidates = Candidates.Dispatches.class,
      paramLabel = "D",
      description = "How policies are applied: balanced (default) or paper.")
  private String dispatch = TestFleet.DEFAULT.dispatch().label();

  @Mixin private ReportOptions report = new ReportOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    report.check();
    TestFleet fleet = fleet();
    Case loaded = input.loadForSolvers(output.terminal());
    Comparison comparison = compare(loaded, fleet, report.isWanted());
    report.show(ComparisonResult.of(comparison, loaded.sessionLog()), output);
    return comparison.passes() ? Exit.OK : Exit.FAILED;
  }

  private Comparison compare(Case loaded, TestFleet fleet, boolean tracing) {
    Lineup lineup =
        names.isEmpty()
            ? Lineup.suiting(loaded.problem(), Solvers.all())
            : Lineup.of(SolverOptions.named(names));
    Comparer comparer =
        new Comparer(
            lineup,
            solver -> options.settingsFor(solver, lineup.solvers()),
            fleet,
            tracing,
            output::monitor);
    Comparison comparison = comparer.compare(loaded.problem(), loaded.storedOptimum());
    return comparison
        .best()
        .map(best -> comparison.with(grids.check(best.run(), output)))
        .orElse(comparison);
  }

  private TestFleet fleet() {
    Dispatch rule = Dispatch.named(dispatch);
    if (rule != Dispatch.BALANCED && rule != Dispatch.PAPER) {
      throw new InputException(
          "the dispatch " + dispatch + " ignores the policies. Choose balanced or paper.");
    }
    return new TestFleet(
        vehicles == null ? OptionalInt.empty() : OptionalInt.of(vehicles), seed, rule);
  }
}
