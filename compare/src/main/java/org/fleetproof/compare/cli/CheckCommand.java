package org.fleetproof.compare.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fleetproof.cases.Case;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.cases.answers.PolicyFiles;
import org.fleetproof.cases.answers.ScheduleTable;
import org.fleetproof.compare.comparison.CrossCheck;
import org.fleetproof.compare.report.FeasibilityResult;
import org.fleetproof.compare.report.ScheduleCheckResult;
import org.fleetproof.compare.report.ScheduleFigures;
import org.fleetproof.compare.report.SolveResult;
import org.fleetproof.compare.scheduling.ScheduleMethod;
import org.fleetproof.formats.solution.SolutionFiles;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.simulation.Schedule;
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
    footer = {
      "%nExamples:",
      "  fleetproof check peak-pricing solution.json --tolerance 1e-5",
      "  fleetproof check peak-pricing schedule.csv --out report"
    })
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

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      description = "For a schedule: the size of its fleet (default: the case's).")
  private @Nullable Integer vehicles;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "For a schedule: the draw of its fleet (default: 1).")
  private long seed = 1;

  @Mixin private ReportOptions report = new ReportOptions();
  @Mixin private ProofOptions proof = new ProofOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    Settings limits = proof.applyTo(Settings.defaults()).withTimeLimitSeconds(timeLimitSeconds);
    Settings settings = tolerance == null ? limits : limits.withTolerance(tolerance);
    report.check();
    Case loaded = input.load(output.terminal());
    Problem problem = loaded.problem();
    if (problem instanceof FleetModel model && SolutionFiles.isPolicyTable(file)) {
      Optional<ScheduleTable> table = ScheduleTable.in(file);
      if (table.isPresent()) {
        return judge(model, loaded.sessionLog(), table.get(), settings.tolerance());
      }
    }
    String name = String.valueOf(file.getFileName());
    Answer answer = read(problem, settings.tolerance());
    Run run;
    if (feasibility) {
      requirePoint(answer);
      run = Run.judgeFeasibility(name, problem, settings, answer);
      report.show(FeasibilityResult.of(run), output);
    } else {
      run =
          CrossCheck.withOwnSolve(
              Run.judge(name, problem, settings, answer, 0), output.monitor("reference"));
      report.show(SolveResult.of("check", run, Optional.empty()), output);
    }
    return run.check().verdict() == Verdict.CERTIFIED ? Exit.OK : Exit.FAILED;
  }

  private int judge(
      FleetModel model, Optional<SessionLog> log, ScheduleTable table, double mostGap) {
    Scheduling drawn = Scheduling.of(model).withSeed(seed);
    // A drawn fleet has the table's size if the table's charges can confirm that.
    boolean listed =
        !model.scenario().hasGroups()
            && model.scenario().groups().stream().anyMatch(group -> group.fleet().isListed());
    Scheduling fleet =
        Optional.ofNullable(vehicles)
            .or(() -> listed ? Optional.empty() : table.describedVehicles())
            .map(drawn::withVehicles)
            .orElse(drawn);
    Schedule schedule = table.read(fleet);
    ScheduleFigures figures =
        ScheduleFigures.run(
            any -> ScheduleMethod.judge(fleet, schedule, timeLimitSeconds), seed, 1, stage -> {});
    ScheduleCheckResult result =
        ScheduleCheckResult.of(
            figures,
            mostGap,
            tolerance != null && !feasibility,
            report.baseline(figures.first().judged().outcome(), output),
            log);
    report.show(result, output);
    return result.passes() ? Exit.OK : Exit.FAILED;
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
