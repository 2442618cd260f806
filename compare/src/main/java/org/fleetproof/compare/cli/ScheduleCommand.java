package org.fleetproof.compare.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.fleetproof.cases.Case;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.report.Report;
import org.fleetproof.compare.scheduling.ScheduleMethod;
import org.fleetproof.compare.simulation.MissTables;
import org.fleetproof.compare.simulation.ScheduleCsv;
import org.fleetproof.compare.simulation.ScheduleOutput;
import org.fleetproof.compare.simulation.ScheduleTrial;
import org.fleetproof.compare.study.output.ResultTable;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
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
              + " sessions with adjustable power.")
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
    if (!(loaded.problem() instanceof FleetModel model)) {
      throw new InputException(
          input.nameOrPath() + " is a bare program, with no vehicles. Name a fleet case.");
    }
    Scheduling serving = Scheduling.of(model).withVehicles(fleet.vehicles(model));
    Scheduling scheduling = excuse ? serving.excusing() : serving;
    ScheduleMethod chosen = ScheduleMethod.named(method);
    OptionalDouble limit = timeLimit();
    report.check();
    if (schedule != null) {
      input.requireRoom(schedule, "schedule");
    }
    ScheduleTrial trial =
        ScheduleTrial.run(
            seed -> chosen.find(scheduling.withSeed(seed), limit),
            fleet.seed(),
            fleet.seeds(),
            output.terminal()::progress);
    if (schedule != null && trial.gaveNone()) {
      output.terminal().note("There is no schedule, so " + schedule + " was not written.");
    } else if (schedule != null) {
      ScheduleCsv.write(trial.first().schedule(), schedule);
    }
    report.write(folder -> Report.write(trial, loaded.sessionLog(), folder));
    if (output.json()) {
      output
          .terminal()
          .print(
              report.addTo(
                  ScheduleOutput.json(trial).put("method", chosen.label()).put("excuse", excuse)));
    } else {
      print(trial, style(trial), ScheduleOutput.headline(trial), output.terminal());
    }
    report.announce(output);
    return switch (trial.status()) {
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

  static Style style(ScheduleTrial trial) {
    return ScheduleOutput.isSound(trial)
        ? Style.GOOD
        : trial.isFeasible() ? Style.DOUBTFUL : Style.BAD;
  }

  static void print(ScheduleTrial trial, Style style, String headline, Terminal terminal) {
    ResultTable table = ScheduleOutput.table(trial);
    terminal.print(Style.STRONG, trial.model().name());
    terminal.print(style, headline);
    terminal.blankLine();
    terminal.print(table.table());
    terminal.print(Style.FAINT, table.note());
    ScheduleOutput.bill(trial).printTo(terminal);
    MissTables.of(trial.first().outcome()).forEach(misses -> misses.printTo(terminal));
    List<String> notes = ScheduleOutput.notes(trial);
    if (!notes.isEmpty()) {
      terminal.blankLine();
      notes.forEach(terminal::print);
    }
  }
}
