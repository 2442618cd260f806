package org.fleetproof.compare.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fleetproof.cases.answers.PolicyFiles;
import org.fleetproof.cases.answers.ScheduleTable;
import org.fleetproof.compare.comparison.CrossCheck;
import org.fleetproof.formats.solution.SolutionFiles;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.simulation.Scheduling;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = {
      "Judge a solution that was made elsewhere.",
      "It is held against a proof and against a solve of our own, so it needs no multipliers. If it"
          + " has some, they are judged too."
    },
    footer = {"%nExample:", "  fleetproof check peak-pricing solution.json --tolerance 1e-5"})
final class CheckCommand implements Callable<Integer> {
  @Mixin private CaseOptions input = new CaseOptions();

  @Parameters(
      index = "1",
      paramLabel = "SOLUTION",
      description =
          "A solution file, in JSON or from another solver, or a policy or schedule (.csv).")
  private Path file = Path.of("");

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "The gap and the violation to certify (default: 1e-6). A fleet's gap is relative.")
  private @Nullable Double tolerance;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop each reference solver, and the search for a proof, after this time.")
  private double timeLimitSeconds = Double.POSITIVE_INFINITY;

  @Option(names = "--feasibility", description = "Ask only whether the point is feasible.")
  private boolean feasibility;

  @Mixin private ScheduleCheck schedules = new ScheduleCheck();
  @Mixin private ProofOptions proof = new ProofOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    Settings limits = proof.applyTo(Settings.defaults()).withTimeLimitSeconds(timeLimitSeconds);
    Settings settings = tolerance == null ? limits : limits.withTolerance(tolerance);
    Problem problem = input.load(output.terminal()).problem();
    if (problem instanceof FleetModel model && SolutionFiles.isPolicyTable(file)) {
      Optional<ScheduleTable> table = ScheduleTable.in(file);
      if (table.isPresent()) {
        Scheduling fleet = schedules.fleet(model, table.get());
        return schedules.judge(
            fleet,
            table.get(),
            timeLimitSeconds,
            settings.tolerance(),
            tolerance != null && !feasibility,
            output);
      }
    }
    String name = String.valueOf(file.getFileName());
    Answer answer = read(problem, settings.tolerance());
    Run run;
    if (feasibility) {
      requirePoint(answer);
      run = Run.judgeFeasibility(name, problem, settings, answer);
      RunPrinter.printFeasibility(run, output);
    } else {
      run =
          CrossCheck.withOwnSolve(
              Run.judge(name, problem, settings, answer, 0), output.monitor("reference"));
      RunPrinter.print(run, output);
    }
    return run.check().verdict() == Verdict.CERTIFIED ? Exit.OK : Exit.FAILED;
  }

  private void requirePoint(Answer answer) {
    if (answer.status() == Status.UNBOUNDED
        || (answer.x().isEmpty() && answer.policy().isEmpty())) {
      throw new InputException(
          file
              + " holds no point. Give x or a policy, or leave out --feasibility to check its"
              + " claim.");
    }
  }

  private Answer read(Problem problem, double accuracy) {
    if (!SolutionFiles.isPolicyTable(file)) {
      return SolutionFiles.read(problem, file, accuracy, output.terminal()::note);
    }
    if (problem instanceof FleetModel model) {
      // To hand in a policy is to claim that it is optimal.
      return Answer.of(Status.OPTIMAL).withPolicy(PolicyFiles.read(model, file));
    }
    throw new InputException(
        file
            + ": a policy or schedule needs a fleet case. For a bare program, give a solution file"
            + " in JSON.");
  }
}
