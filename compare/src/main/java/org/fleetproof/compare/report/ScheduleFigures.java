package org.fleetproof.compare.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.fleetproof.compare.scheduling.MilpClaim;
import org.fleetproof.compare.scheduling.ScheduleMethod;
import org.fleetproof.compare.simulation.BillFigure;
import org.fleetproof.compare.simulation.Estimates;
import org.fleetproof.compare.simulation.MissAccount;
import org.fleetproof.compare.simulation.SessionFigures;
import org.fleetproof.model.simulation.JudgedSchedule;
import org.fleetproof.model.simulation.Outcome;

/**
 * Schedules for one fleet or several, each beside its bound. Costs, misses and the MILP solver's
 * claim are those of the first seed.
 *
 * @param seconds the time for all of them
 * @param first what was found for the first seed
 * @param fleetsWithStatus how many of the fleets have the status
 * @param forAsManyServed whether some bound is only for schedules that serve as many vehicles
 */
public record ScheduleFigures(
    @JsonUnwrapped Estimates means,
    @JsonUnwrapped SessionFigures sessions,
    int vehicles,
    long seed,
    int seeds,
    boolean adjustable,
    Map<String, Double> costs,
    MissAccount misses,
    @JsonInclude(Include.NON_ABSENT) Optional<MilpClaim> milp,
    boolean timeLimitReached,
    double seconds,
    @JsonIgnore ScheduleMethod.Found first,
    @JsonIgnore Feasibility feasibility,
    @JsonIgnore int fleetsWithStatus,
    @JsonIgnore boolean forAsManyServed) {

  /** What is known of a fleet. Of several fleets, the last of these that occurs counts. */
  public enum Feasibility {
    /** The schedule is within the limits. */
    FEASIBLE,
    /** It is proven that no schedule is. */
    INFEASIBLE,
    /** This one is not, but another may be. */
    NOT_FOUND;

    static Feasibility of(JudgedSchedule judged) {
      if (judged.isWithinLimits()) {
        return FEASIBLE;
      }
      return judged.bound().provesNoneExists() ? INFEASIBLE : NOT_FOUND;
    }

    @JsonValue
    String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Runs so many seeds in a row, and keeps only the first schedule. */
  public static ScheduleFigures run(
      LongFunction<ScheduleMethod.Found> ofSeed, long seed, int seeds, Consumer<String> progress) {
    long start = System.nanoTime();
    Estimates means = new Estimates(seeds);
    NavigableMap<Feasibility, Integer> counts = new TreeMap<>();
    boolean cutShort = false;
    boolean forAsManyServed = false;
    // The first seed comes last, so that its schedule is not in the heap while the others run.
    for (int index = seeds - 1; ; index--) {
      progress.accept("planning: fleet " + (seeds - index) + " of " + seeds);
      ScheduleMethod.Found found = ofSeed.apply(seed + index);
      JudgedSchedule judged = found.judged();
      Outcome outcome = judged.outcome();
      counts.merge(Feasibility.of(judged), 1, Integer::sum);
      cutShort |= judged.timeLimitReached();
      forAsManyServed |= judged.bound().isForAsManyServed();
      double bound = judged.bound().provesNoneExists() ? Double.NaN : judged.billLowerBound();
      means.put(index, BillFigure.METER, outcome.meterBill());
      means.put(index, BillFigure.BILL, judged.bill());
      means.put(index, BillFigure.TOTAL, judged.bill());
      means.put(index, BillFigure.REAL, outcome.applied().bill());
      means.put(index, BillFigure.BOUND, bound);
      means.put(index, BillFigure.GAP, judged.billGap().orElse(Double.NaN));
      means.put(index, outcome);
      if (index == 0) {
        return new ScheduleFigures(
            means,
            SessionFigures.of(outcome, Optional.of(judged.bound())),
            outcome.vehicles(),
            seed,
            seeds,
            outcome.schedule().isAdjustable(),
            BillSection.fields(outcome.costs()),
            MissAccount.of(outcome),
            found.milp(),
            cutShort,
            (System.nanoTime() - start) / 1e9,
            found,
            counts.lastKey(),
            counts.lastEntry().getValue(),
            forAsManyServed);
      }
    }
  }
}
