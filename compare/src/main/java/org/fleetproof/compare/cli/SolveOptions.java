package org.fleetproof.compare.cli;

import java.util.Optional;
import org.fleetproof.compare.comparison.CrossCheck;
import org.fleetproof.compare.comparison.DefaultSolver;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Mixin: {@code --solver} with its settings, for a command that solves once. */
final class SolveOptions {
  /** How long a proof may take when it is the only way left to an answer. */
  private static final double RESCUE_SECONDS = 60;

  @Option(
      names = "--solver",
      completionCandidates = Candidates.SolverNames.class,
      paramLabel = "S",
      description = "The solver (default: dual for a fleet case, ipm for a program file).")
  private @Nullable String name;

  @Mixin private SolverOptions options = new SolverOptions();

  /**
   * Solves with progress shown. A claim that the answer itself leaves open is settled with a
   * reference. {@link Exit#ofSolve} gives the exit code.
   */
  Run solve(Problem problem, OutputOptions output) {
    Solver solver = name == null ? DefaultSolver.of(problem) : Solvers.named(name);
    Run run = Run.of(solver, problem, options.settingsFor(solver), output.monitor(solver.name()));
    if (name == null && needsRescue(run)) {
      Optional<Run> exact = fromProof(run);
      if (exact.isPresent()) {
        output
            .terminal()
            .note(
                run.solver() + " did not settle the program, so the answer is that of the proof.");
        return exact.get();
      }
    }
    return run.answer().status() != Status.LIMIT && CrossCheck.isOpen(run)
        ? CrossCheck.of(run, output.monitor("reference"))
        : run;
  }

  /** Whether the solver failed, and was not just stopped by one of the user's limits. */
  private static boolean needsRescue(Run run) {
    Settings settings = run.settings();
    return run.check().verdict() != Verdict.CERTIFIED
        && run.answer().iterations() < settings.maxIterations().orElse(Long.MAX_VALUE)
        && run.solveSeconds() < settings.timeLimitSeconds();
  }

  private static Optional<Run> fromProof(Run run) {
    double seconds = run.settings().proofSeconds().orElse(RESCUE_SECONDS);
    return Run.ofProof(run.problem(), run.settings().withProofSeconds(seconds))
        .filter(exact -> exact.check().verdict() == Verdict.CERTIFIED);
  }
}
