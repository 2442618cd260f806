package org.fleetproof.compare.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.fleetproof.cases.answers.ScheduleTable;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.scheduling.ScheduleMethod;
import org.fleetproof.compare.simulation.ScheduleOutput;
import org.fleetproof.compare.simulation.ScheduleTrial;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.simulation.JudgedSchedule;
import org.fleetproof.model.simulation.Schedule;
import org.fleetproof.model.simulation.Scheduling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Mixin: what {@code check} does with a schedule, and the vehicles that it was made for. */
final class ScheduleCheck {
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

  /** The vehicles. A drawn fleet has the table's size if the table's charges can confirm that. */
  Scheduling fleet(FleetModel model, ScheduleTable table) {
    Scheduling fleet = Scheduling.of(model).withSeed(seed);
    return Optional.ofNullable(vehicles)
        .or(
            () ->
                model.scenario().fleet().isListed() ? Optional.empty() : table.describedVehicles())
        .map(fleet::withVehicles)
        .orElse(fleet);
  }

  /**
   * Judges and prints, and returns the exit code.
   *
   * @param mustBeNear whether a gap above the tolerance fails the check, as a broken limit does
   */
  int judge(
      Scheduling fleet,
      ScheduleTable table,
      double limitSeconds,
      double tolerance,
      boolean mustBeNear,
      OutputOptions output) {
    Schedule schedule = table.read(fleet);
    ScheduleTrial trial =
        ScheduleTrial.run(
            any -> ScheduleMethod.judge(fleet, schedule, limitSeconds), seed, 1, stage -> {});
    JudgedSchedule judged = trial.first();
    boolean near = judged.billGap().orElse(Double.NaN) <= tolerance;
    Verdict verdict =
        near ? Verdict.CERTIFIED : judged.isWithinLimits() ? Verdict.APPROXIMATE : Verdict.REFUTED;
    boolean passes = near || (judged.isWithinLimits() && !mustBeNear);
    String breach = ScheduleOutput.breach(judged.outcome());
    if (output.json()) {
      ObjectNode json = ScheduleOutput.json(trial);
      json.put("status", judged.isWithinLimits() ? "feasible" : "infeasible");
      json.put("verdict", verdict.label())
          .put("feasible", judged.isWithinLimits())
          .put("tolerance", tolerance);
      Optional.of(breach).filter(text -> !text.isEmpty()).ifPresent(json.putArray("reasons")::add);
      output.terminal().print(json);
    } else {
      String headline =
          judged.isWithinLimits()
              ? ScheduleOutput.headline(trial)
                  + (passes
                      ? ""
                      : " That is above the tolerance of " + Numbers.percent(tolerance) + ".")
              : "The schedule is refuted: " + breach + ".";
      ScheduleCommand.print(
          trial, passes ? ScheduleCommand.style(trial) : Style.BAD, headline, output.terminal());
    }
    return passes ? Exit.OK : Exit.FAILED;
  }
}
