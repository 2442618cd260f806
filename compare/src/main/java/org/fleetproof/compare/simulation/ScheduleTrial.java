package org.fleetproof.compare.simulation;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.scheduling.ScheduleMethod;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.simulation.JudgedSchedule;
import org.fleetproof.solvers.library.schedule.MilpSchedule;

/**
 * Schedules for one fleet or several, each beside its bound. A mean is NaN if some fleet has no
 * such figure.
 *
 * @param first that of the first seed
 * @param milp what the MILP solver claims of that one, if it was used
 * @param gaveNone whether a solver gave no schedule for that one
 * @param counts how many of the fleets have each status
 * @param realBill the bill with each mode paid in its own step, as the paper's timing does not
 * @param forAsManyServed whether some bound is only for schedules that serve as many vehicles
 * @param seconds the time for all of them
 */
public record ScheduleTrial(
    JudgedSchedule first,
    Optional<MilpSchedule> milp,
    boolean gaveNone,
    long seed,
    int seeds,
    Map<Status, Integer> counts,
    Estimate bill,
    Estimate realBill,
    Estimate billLowerBound,
    Estimate billGap,
    Map<FleetFigure, Estimate> figures,
    boolean forAsManyServed,
    boolean timeLimitReached,
    double seconds) {

  /** What is known of a fleet. Of several fleets, the last of these that occurs counts. */
  public enum Status {
    /** The schedule is within the limits. */
    FEASIBLE,
    /** It is proven that no schedule is. */
    INFEASIBLE,
    /** This one is not, but another may be. */
    NOT_FOUND;

    static Status of(JudgedSchedule judged) {
      if (judged.isWithinLimits()) {
        return FEASIBLE;
      }
      return judged.bound().provesNoneExists() ? INFEASIBLE : NOT_FOUND;
    }
  }

  /** Runs so many seeds in a row, and keeps only the first schedule. */
  public static ScheduleTrial run(
      LongFunction<ScheduleMethod.Found> ofSeed, long seed, int seeds, Consumer<String> progress) {
    long start = System.nanoTime();
    Map<FleetFigure, double[]> samples = new EnumMap<>(FleetFigure.class);
    double[][] money = new double[4][seeds];
    Map<Status, Integer> counts = new EnumMap<>(Status.class);
    boolean cutShort = false;
    boolean forAsManyServed = false;
    // The first seed comes last, so that its schedule is not in the heap while the others run.
    for (int index = seeds - 1; ; index--) {
      progress.accept("planning: fleet " + (seeds - index) + " of " + seeds);
      ScheduleMethod.Found found = ofSeed.apply(seed + index);
      JudgedSchedule judged = found.judged();
      counts.merge(Status.of(judged), 1, Integer::sum);
      cutShort |= judged.timeLimitReached();
      money[0][index] = judged.bill();
      money[1][index] = judged.bound().provesNoneExists() ? Double.NaN : judged.billLowerBound();
      money[2][index] = judged.billGap().orElse(Double.NaN);
      money[3][index] = judged.outcome().applied().bill();
      forAsManyServed |= judged.bound().isForAsManyServed();
      for (FleetFigure figure : FleetFigure.values()) {
        samples.computeIfAbsent(figure, any -> new double[seeds])[index] =
            figure.of(judged.outcome());
      }
      if (index == 0) {
        Map<FleetFigure, Estimate> figures = new LinkedHashMap<>();
        samples.forEach((figure, sample) -> figures.put(figure, Estimate.of(sample)));
        return new ScheduleTrial(
            judged,
            found.milp(),
            found.gaveNone(),
            seed,
            seeds,
            counts,
            Estimate.of(money[0]),
            Estimate.of(money[3]),
            Estimate.of(money[1]),
            Estimate.of(money[2]),
            figures,
            forAsManyServed,
            cutShort,
            (System.nanoTime() - start) / 1e9);
      }
    }
  }

  public FleetModel model() {
    return first.schedule().model();
  }

  /** The bill of the whole fleet. */
  public Estimate totalBill() {
    int vehicles = first.outcome().vehicles();
    return new Estimate(bill.mean() * vehicles, bill.margin() * vehicles);
  }

  public Status status() {
    return counts.keySet().stream().max(Status::compareTo).orElseThrow();
  }

  /** Whether every fleet's schedule is within the limits. */
  public boolean isFeasible() {
    return status() == Status.FEASIBLE;
  }
}
