package org.fleetproof.compare.cli;

import org.fleetproof.compare.comparison.CrossCheck;
import org.fleetproof.compare.comparison.DefaultSolver;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Mixin: {@code --solver} with its settings, for a command that solves once. */
final class SolveOptions {
  @Option(
      names = "--solver",
      completionCandidates = Candidates.SolverNames.class,
      paramLabel = "S",
      description = "The solver (default: dual for a fleet case, ipm for a program file).")
  private @Nullable String name;

  @Mixin private SolverOptions options = new SolverOptions();

  /**
   * Solves with progress shown. A claim that the answer itself leaves open is settled with a
   * reference. {@link Exit#ofSolve} gives the exit code, and {@link RunPrinter} prints the run.
   */
  Run solve(Problem problem, OutputOptions output) {
    Solver solver = name == null ? DefaultSolver.of(problem) : Solvers.named(name);
    Run run = Run.of(solver, problem, options.settingsFor(solver), output.monitor(solver.name()));
    return run.answer().status() != Status.LIMIT && CrossCheck.isOpen(run)
        ? CrossCheck.of(run, output.monitor("reference"))
        : run;
  }
}
