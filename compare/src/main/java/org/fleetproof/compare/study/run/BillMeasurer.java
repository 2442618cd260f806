package org.fleetproof.compare.study.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fleetproof.compare.scheduling.ScheduleMethod;
import org.fleetproof.compare.study.plan.Fleets;
import org.fleetproof.compare.study.store.Bill;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.simulation.BillBound;
import org.fleetproof.model.simulation.JudgedSchedule;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Scheduling;
import org.fleetproof.solvers.Run;
import org.jspecify.annotations.Nullable;

/** Bills the fleets of one problem. Bounds and schedules need no policy, so its runs share them. */
final class BillMeasurer {
  private record DrawnFleet(int vehicles, long seed) {}

  private final Fleets.Bills wanted;
  private final Map<DrawnFleet, BillBound> bounds = new HashMap<>();
  private final Map<DrawnFleet, List<Bill>> schedules = new HashMap<>();

  BillMeasurer(Fleets.Bills wanted) {
    this.wanted = wanted;
  }

  /** A dispatch's bill, which took so long with the solve of its policy. */
  Bill ofDispatch(Scheduling fleet, Outcome outcome, double seconds) {
    return bill(outcome.dispatch().label(), fleet, outcome, bound(fleet), seconds, "");
  }

  /** The mean-field solve, which the LP is the yardstick for; nothing in a study without the LP. */
  List<Bill> ofSolve(Run run, Scheduling fleet) {
    if (!wanted.methods().contains(ScheduleMethod.LP)) {
      return List.of();
    }
    return List.of(
        new Bill(
            Bill.MEAN_FIELD,
            fleet.vehicles(),
            fleet.seed(),
            run.check().objective().orElseThrow(),
            null,
            null,
            run.check().verdict() == Verdict.CERTIFIED,
            run.solveSeconds(),
            ""));
  }

  /** The bills of the study's scheduling methods. */
  List<Bill> ofSchedules(Scheduling fleet) {
    return schedules.computeIfAbsent(
        new DrawnFleet(fleet.vehicles(), fleet.seed()),
        key -> wanted.methods().stream().map(method -> ofSchedule(fleet, method)).toList());
  }

  private Bill ofSchedule(Scheduling fleet, ScheduleMethod method) {
    ScheduleMethod.Found found;
    try {
      // The policies that it stands beside use exceptShare too.
      found = method.find(fleet.excusing(), wanted.timeLimitSeconds());
    } catch (InputException refusal) {
      return Bill.none(
          method.label(), fleet.vehicles(), fleet.seed(), String.valueOf(refusal.getMessage()));
    }
    if (found.gaveNone()) {
      return Bill.none(method.label(), fleet.vehicles(), fleet.seed(), "It found no schedule.");
    }
    String note = found.judged().timeLimitReached() ? "It stopped at the time limit." : "";
    JudgedSchedule judged = found.judged();
    BillBound bound = judged.schedule().isAdjustable() ? judged.bound() : bound(fleet);
    return bill(method.label(), fleet, judged.outcome(), bound, found.seconds(), note);
  }

  private @Nullable BillBound bound(Scheduling fleet) {
    return wanted.bound()
        ? bounds.computeIfAbsent(
            new DrawnFleet(fleet.vehicles(), fleet.seed()), key -> fleet.lowerBound())
        : null;
  }

  private static Bill bill(
      String method,
      Scheduling fleet,
      Outcome outcome,
      @Nullable BillBound bound,
      double seconds,
      String note) {
    return new Bill(
        method,
        fleet.vehicles(),
        fleet.seed(),
        outcome.bill(),
        bound == null || !Double.isFinite(bound.value()) ? null : bound.value(),
        bound == null ? null : bound.gap(outcome).stream().boxed().findFirst().orElse(null),
        outcome.isWithinLimits(),
        seconds,
        note);
  }
}
