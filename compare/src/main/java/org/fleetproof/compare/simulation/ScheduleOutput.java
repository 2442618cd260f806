package org.fleetproof.compare.simulation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.compare.study.output.ResultTable;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.simulation.Costs;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.solvers.library.schedule.MilpSchedule;

/** Schedules and their bounds as users see them: in sentences, as a table and as JSON. */
public final class ScheduleOutput {
  private ScheduleOutput() {}

  /** The result in two sentences, and what the bill alone would hide. */
  public static String headline(ScheduleTrial trial) {
    return Stream.concat(Stream.of(result(trial)), warnings(trial).stream())
        .collect(Collectors.joining(" "));
  }

  /** On vehicles that run empty, and on a bill that is not what is paid. */
  public static List<String> warnings(ScheduleTrial trial) {
    List<String> warnings = new ArrayList<>();
    double ranEmpty = Objects.requireNonNull(trial.figures().get(FleetFigure.RAN_EMPTY)).mean();
    if (ranEmpty > 0) {
      warnings.add("It " + MissWording.letsRunEmpty(ranEmpty) + ".");
    }
    if (trial.model().timing() == Timing.PAPER) {
      warnings.add(
          "The paper's timing bills each mode a step late: the plan really costs "
              + Text.money(trial.realBill().mean())
              + " a vehicle"
              + (trial.first().outcome().applied().limitBreaches()
                      > trial.first().outcome().limitBreaches()
                  ? ", and breaks a limit."
                  : "."));
    }
    return warnings;
  }

  /** The schedules that the bound is for, to follow "no". */
  public static String rivals(ScheduleTrial trial) {
    return trial.forAsManyServed() ? "schedule that serves as many" : "schedule";
  }

  private static String result(ScheduleTrial trial) {
    Scenario scenario = trial.model().scenario();
    String vehicles = Vehicles.count(scenario, trial.first().outcome().vehicles());
    boolean adjustable = trial.first().schedule().isAdjustable();
    String fleets = Text.count(trial.seeds()) + " fleets of " + vehicles;
    String failed =
        trial.seeds() == 1
            ? vehicles
            : Text.count(trial.counts().getOrDefault(trial.status(), 0)) + " of " + fleets;
    return switch (trial.status()) {
      case FEASIBLE ->
          (trial.seeds() == 1 ? "On " + vehicles : "On average over " + fleets)
              + (adjustable
                  ? ", the schedule with adjustable power bills "
                  : ", the schedule bills ")
              + Text.money(trial.bill().mean())
              + " a "
              + Vehicles.noun(scenario)
              + " within the limits. No "
              + rivals(trial)
              + " bills less than "
              + Text.money(trial.billLowerBound().mean())
              + ": a proven gap of "
              + Text.gapPercent(trial.billGap().mean())
              + "%.";
      case INFEASIBLE ->
          "It is proven that no schedule keeps "
              + failed
              + " within the limits. The figures are those of the nearest that was found.";
      case NOT_FOUND ->
          "No schedule was found that keeps "
              + failed
              + " within the limits, but it is not proven that none exists. The figures are those"
              + " of the nearest.";
    };
  }

  /** Whether all fleets keep the limits, and the first neither drains nor empties anybody. */
  public static boolean isSound(ScheduleTrial trial) {
    return trial.isFeasible()
        && trial.first().outcome().drained() == 0
        && trial.first().outcome().ranEmpty() == 0;
  }

  public static ResultTable table(ScheduleTrial trial) {
    List<List<String>> rows = new ArrayList<>();
    addRow(rows, "bill in all", trial.totalBill(), ScheduleOutput::total);
    addRow(rows, "bill per " + Vehicles.noun(trial.model().scenario()), trial.bill(), Text::money);
    if (trial.model().timing() == Timing.PAPER) {
      addRow(rows, "really paid per vehicle", trial.realBill(), Text::money);
    }
    addRow(rows, "proven lower bound", trial.billLowerBound(), Text::money);
    addRow(rows, "proven gap (%)", trial.billGap(), Text::gapPercent);
    trial
        .figures()
        .forEach(
            (figure, value) -> {
              if (figure.isShown(value.mean())) {
                addRow(rows, figure.heading(), value, figure::text);
              }
            });
    String note = TrialOutput.seedsNote(trial.seed(), trial.seeds());
    return new ResultTable("Schedule", note, List.of("", "schedule"), 1, rows);
  }

  /** To the cent, unless the sum is small. */
  private static String total(double money) {
    return Math.abs(money) < 100 ? Text.money(money) : String.format(Locale.ROOT, "%,.2f", money);
  }

  private static void addRow(
      List<List<String>> rows, String heading, Estimate value, DoubleFunction<String> text) {
    if (!Double.isNaN(value.mean())) {
      rows.add(List.of(heading, TrialOutput.cell(text, value)));
    }
  }

  /** The costs and misses of the first fleet. */
  public static List<String> notes(ScheduleTrial trial) {
    Outcome outcome = trial.first().outcome();
    List<String> notes = new ArrayList<>();
    if (outcome.schedule().isAdjustable()) {
      notes.add(
          "This is a yardstick: its chargers run at any power up to their rating, which on/off"
              + " chargers cannot follow, and it ignores switchCost. The bound holds for all such"
              + " schedules.");
    }
    if (outcome.misses().replanned() > 0) {
      notes.add(
          "Vehicles that cannot be brought to the floor get as much charge as there is room for."
              + " The bound does not ask for that, so its cost is part of the gap.");
    }
    trial.milp().map(ScheduleOutput::claim).ifPresent(notes::add);
    if (trial.gaveNone()) {
      notes.add("The solver gave no schedule, so here nobody switches.");
    }
    if (trial.timeLimitReached()) {
      notes.add("The time limit ended the search, so another run may give another result.");
    }
    return notes;
  }

  /** The parts of the first fleet's bill. */
  public static ResultTable bill(ScheduleTrial trial) {
    Scenario scenario = trial.model().scenario();
    Costs costs = trial.first().outcome().costs();
    String note =
        (trial.seeds() > 1 ? "With seed " + trial.seed() + ". " : "")
            + (costs.rush() == 0
                ? ""
                : "The cost per vehicle adds a rush term of "
                    + Text.money(costs.rush())
                    + ", which the schedule does not try to lower.");
    return new ResultTable(
        "Bill per " + Vehicles.noun(scenario),
        note.strip(),
        List.of("paid for", "amount"),
        1,
        Costs.billedParts(List.of(costs)).stream()
            .map(part -> List.of(part.words(scenario), Text.money(costs.of(part))))
            .toList());
  }

  private static String claim(MilpSchedule milp) {
    String claim =
        switch (milp.status()) {
          case OPTIMAL -> "claims that this schedule is optimal";
          case INFEASIBLE -> "claims that no schedule is within the limits";
          default ->
              Double.isFinite(milp.claimedBound())
                  ? "stopped short, and claims that none bills less than "
                      + Text.money(milp.claimedBound())
                  : "stopped short";
        };
    return "The MILP solver " + claim + ".";
  }

  /** How a schedule is outside the limits; empty if it is not. */
  public static String breach(Outcome outcome) {
    if (outcome.isWithinLimits()) {
      return "";
    }
    return outcome
        .describeWorstBreach()
        .orElse(
            MissWording.vehicles(outcome.missed())
                + " below the floor, which is more than exceptShare allows"
                + (outcome.schedule().model().scenario().hasGroups() ? " in some group" : ""));
  }

  /** The object of {@code schedule --json}. */
  public static ObjectNode json(ScheduleTrial trial) {
    Outcome outcome = trial.first().outcome();
    ObjectNode json =
        JsonOutput.object()
            .put("case", trial.model().name())
            .put("status", trial.status().name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .put("vehicles", outcome.vehicles())
            .put("seed", trial.seed())
            .put("seeds", trial.seeds())
            .put("adjustable", outcome.schedule().isAdjustable());
    ObjectNode intervals = JsonOutput.object();
    TrialOutput.put(json, intervals, "bill", trial.bill());
    TrialOutput.put(json, intervals, "totalBill", trial.totalBill());
    TrialOutput.put(json, intervals, "realBill", trial.realBill());
    TrialOutput.put(json, intervals, "billLowerBound", trial.billLowerBound());
    TrialOutput.put(json, intervals, "billGap", trial.billGap());
    trial
        .figures()
        .forEach((figure, value) -> TrialOutput.put(json, intervals, figure.field(), value));
    if (trial.seeds() > 1) {
      json.set("intervals", intervals);
    }
    json.set("costs", TrialOutput.json(outcome.costs()));
    json.set("misses", TrialOutput.misses(outcome));
    trial
        .milp()
        .ifPresent(
            milp -> {
              ObjectNode claim = json.putObject("milp").put("status", milp.status().label());
              claim.put(
                  "claimedBound",
                  Double.isFinite(milp.claimedBound()) ? milp.claimedBound() : Double.NaN);
              claim.put("seconds", milp.seconds());
            });
    return json.put("timeLimitReached", trial.timeLimitReached()).put("seconds", trial.seconds());
  }
}
