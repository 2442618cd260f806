package org.fleetproof.compare.study.store;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.fleetproof.compare.bench.Warmth;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.model.check.Proof;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What one run came to. The figures are the checker's, in the sign of the user's objective, and
 * null where there was nothing to measure.
 *
 * @param status what the solver claims
 * @param claimedObjective the objective that the solver claims
 * @param error the worst of gap, violation and residual
 * @param warmth the state of its code when it was timed
 * @param threads how many the solver used; null if it did not say
 * @param grounds what the verdict rests on
 * @param reasons the reasons for the verdict
 * @param optimal whether the checker certified an optimum, as opposed to infeasibility
 * @param trace the error along a second, untimed solve; empty unless asked for
 * @param simulations the policy's figures on finite fleets; empty unless asked for
 * @param bills what each dispatch and each way to schedule bills on those fleets
 * @param charts of one fleet under the policy; empty unless asked for
 */
public record RunRecord(
    Status status,
    Verdict verdict,
    boolean optimal,
    @Nullable Double objective,
    @Nullable Double claimedObjective,
    @Nullable Double lowerBound,
    @Nullable Double violation,
    @Nullable Double error,
    long iterations,
    double solveSeconds,
    Warmth warmth,
    @Nullable Integer threads,
    Grounds grounds,
    List<String> reasons,
    List<TracedError> trace,
    List<Simulated> simulations,
    List<Bill> bills,
    List<Chart> charts,
    Provenance provenance) {

  public RunRecord {
    Objects.requireNonNull(status);
    Objects.requireNonNull(verdict);
    Objects.requireNonNull(provenance);
    reasons = List.copyOf(reasons);
    trace = List.copyOf(trace);
    simulations = List.copyOf(simulations);
    // A file from before these four were stored opens without them.
    warmth = Objects.requireNonNullElse(warmth, Warmth.UNSETTLED);
    grounds =
        Objects.requireNonNullElse(grounds, new Grounds(Proof.NONE, null, null, null, null, false));
    bills = List.copyOf(Objects.requireNonNullElse(bills, List.of()));
    charts = List.copyOf(Objects.requireNonNullElse(charts, List.of()));
  }

  /**
   * What a verdict rests on.
   *
   * @param boundFrom whose multipliers gave the bound
   * @param ownGap the gap that the solver's own multipliers leave
   * @param borrowed whether those fail to certify an answer that is right
   */
  public record Grounds(
      Proof proof,
      @Nullable Double provenLower,
      @Nullable Double provenUpper,
      @Nullable String boundFrom,
      @Nullable Double ownGap,
      boolean borrowed) {}

  /** The checker's error after so many iterations and so much of the solver's time. */
  public record TracedError(long iteration, double seconds, double error) {}

  /** One fleet under the run's policy. */
  public record Simulated(
      int vehicles, String dispatch, long seed, Map<FleetFigure, Double> figures) {
    public Simulated {
      Objects.requireNonNull(dispatch);
      Map<FleetFigure, Double> ordered =
          new TreeMap<>(Comparator.comparingInt(FleetFigure.STORED::indexOf));
      ordered.putAll(Map.copyOf(figures));
      figures = ordered;
    }

    /** One of the figures; NaN if the simulation gave none. */
    public double figure(FleetFigure figure) {
      return figures.getOrDefault(figure, Double.NaN);
    }
  }

  /**
   * Where a result comes from.
   *
   * @param jobs the number of runs that the process timed side by side
   */
  public record Provenance(
      String fleetproof, String solverVersion, String jvm, String hardware, long seed, int jobs) {}

  public boolean certified() {
    return verdict == Verdict.CERTIFIED;
  }

  /** Whether it is right, but only another's bound shows that. */
  public boolean borrowed() {
    return grounds.borrowed();
  }

  /** Whether it is certified by a program's residual test alone. */
  public boolean onlyTested() {
    return certified() && grounds.proof() == Proof.NONE;
  }

  /** Whether it has a time that may include compiling. */
  public boolean notWarm() {
    return reusable() && warmth == Warmth.UNSETTLED;
  }

  public boolean crashed() {
    return status == Status.ERROR;
  }

  /**
   * Whether it may stand for a later run. A crash may not recur, and a solver that declined may
   * have been installed since.
   */
  public boolean reusable() {
    return !crashed() && status != Status.UNSUPPORTED;
  }
}
