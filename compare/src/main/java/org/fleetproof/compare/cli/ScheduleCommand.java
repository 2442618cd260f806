package org.fleetproof.compare.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.fleetproof.cases.Case;
import org.fleetproof.compare.report.ScheduleFigures;
import org.fleetproof.compare.report.ScheduleResult;
import org.fleetproof.compare.scheduling.ScheduleMethod;
import org.fleetproof.compare.simulation.ScheduleCsv;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Scheduling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "schedule",
    description = "Plan for the real vehicles, and prove how near the least bill that is.",
    footer = {
      "%nExamples:",
      "  fleetproof schedule peak-pricing --vehicles 200",
      "  fleetproof schedule depot-v2g --schedule schedule.csv --out report"
    })
final class ScheduleCommand implements Callable<Integer> {
  @Mixin private CaseOptions input = new CaseOptions();
  @Mixin private FleetOptions fleet = new FleetOptions();

  @Option(
      names = "--method",
      paramLabel = "M",
      description =
          "planner (default); milp, the exact reference for a small fleet; or lp, the optimum of"
              + " sessions at any power.")
  private String method = ScheduleMethod.PLANNER.label();

  @Option(
      names = "--excuse",
      description =
          "Use exceptShare wherever that lowers the bill, even if it drains vehicles (default:"
              + " serve every vehicle that can be served).")
  private boolean excuse;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "End the search for each fleet after about this time, with the best so far (default:"
              + " none, but 60 for milp).")
  private @Nullable Double timeLimitSeconds;

  @Option(
      names = "--schedule",
      paramLabel = "FILE",
      description = "Write each vehicle's schedule as CSV.")
  private @Nullable Path schedule;

  @Mixin private ReportOptions report = new ReportOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() throws IOException {
    Case loaded = input.load(output.terminal());
    FleetModel model = input.fleetOf(loaded);
    Scheduling serving = Scheduling.of(model).withVehicles(fleet.vehicles(model));
    Scheduling scheduling = excuse ? serving.excusing() : serving;
    ScheduleMethod chosen = ScheduleMethod.named(method);
    OptionalDouble limit = timeLimit();
    report.check();
    if (schedule != null) {
      input.requireRoom(schedule, "schedule");
    }
    ScheduleFigures figures =
        ScheduleFigures.run(
            seed -> chosen.find(scheduling.withSeed(seed), limit),
            fleet.seed(),
            fleet.seeds(),
            output.terminal()::progress);
    Outcome outcome = figures.first().judged().outcome();
    if (schedule != null && figures.first().gaveNone()) {
      output.terminal().note("There is no schedule, so " + schedule + " was not written.");
    } else if (schedule != null) {
      ScheduleCsv.write(outcome.schedule(), schedule);
    }
    report.show(
        new ScheduleResult(
            model.name(),
            figures.feasibility(),
            figures,
            chosen.label(),
            excuse,
            report.baseline(outcome, output),
            loaded.sessionLog()),
        output);
    return switch (figures.feasibility()) {
      case FEASIBLE -> Exit.OK;
      case NOT_FOUND -> Exit.FAILED;
      case INFEASIBLE -> Exit.NO_SOLUTION;
    };
  }

  private OptionalDouble timeLimit() {
    if (timeLimitSeconds == null) {
      return OptionalDouble.empty();
    }
    if (!(timeLimitSeconds > 0)) {
      throw new InputException(
          "--time-limit is " + Numbers.plain(timeLimitSeconds) + ". Give seconds above 0.");
    }
    return OptionalDouble.of(timeLimitSeconds);
  }
}
