package org.fleetproof.compare.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fleetproof.compare.comparison.GridCheck;
import org.fleetproof.compare.report.SolveResult;
import org.fleetproof.formats.solution.SolutionFiles;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Run;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    description = "Solve a case with one solver, and check its answer.",
    footer = {"%nExample:", "  fleetproof solve peak-pricing --refine 2 --solution solution.json"})
final class SolveCommand implements Callable<Integer> {
  @Mixin private CaseOptions input = new CaseOptions();
  @Mixin private SolveOptions solving = new SolveOptions();
  @Mixin private GridOptions grids = new GridOptions();

  @Option(
      names = "--solution",
      paramLabel = "FILE",
      description = "Write the answer as JSON, in the form that 'fleetproof check' reads.")
  private @Nullable Path solution;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() throws IOException {
    Problem problem = input.loadForSolvers(output.terminal()).problem();
    if (solution != null) {
      input.requireRoom(solution, "solution");
    }
    Run run = solving.solve(problem, output);
    GridCheck gridCheck = grids.check(run, output);
    if (solution != null) {
      save(run, solution);
    }
    output.print(SolveResult.of("solve", run, Optional.of(gridCheck)));
    return Exit.ofSolve(run);
  }

  private void save(Run run, Path file) {
    if (run.check().verdict() == Verdict.SKIPPED) {
      output.terminal().note("There is no answer, so " + file + " was not written.");
    } else {
      SolutionFiles.write(run.problem(), run.answer(), file);
    }
  }
}
