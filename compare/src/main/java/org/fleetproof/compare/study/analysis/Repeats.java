package org.fleetproof.compare.study.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.fleetproof.compare.bench.Times;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.model.check.Verdict;

/**
 * The repeats of one solver on one problem at one tolerance.
 *
 * @param repeats at least one, in order
 */
public record Repeats(List<Observation> repeats) {
  /** A clock's tick: a time of 0 would make every ratio to it infinite. */
  private static final double SHORTEST_SECONDS = 1e-9;

  /** The first repeat's run, which holds what all have in common. */
  public PlannedRun run() {
    return repeats.get(0).run();
  }

  /** The first repeat's result, which alone is traced and simulated. */
  public RunRecord first() {
    return repeats.get(0).result();
  }

  /**
   * The result that speaks for the cell: a refuted one, else an uncertified one, else the first.
   */
  public RunRecord worst() {
    return repeats.stream()
        .map(Observation::result)
        .min(
            Comparator.comparing((RunRecord r) -> r.verdict() != Verdict.REFUTED)
                .thenComparing(RunRecord::certified))
        .orElseThrow();
  }

  /** Whether every repeat is certified. */
  public boolean certified() {
    return worst().certified();
  }

  public double medianSeconds() {
    Times times = new Times(repeats.stream().map(run -> run.result().solveSeconds()).toList());
    return Math.max(SHORTEST_SECONDS, times.median());
  }

  /** Whether a repeat's time may include compiling. */
  public boolean notWarm() {
    return repeats.stream().anyMatch(repeat -> repeat.result().notWarm());
  }

  /**
   * The error along the way, ending at the iterations, time and error that the tables give. The
   * traced solve is another one, which the checker disturbs and a time limit may stop elsewhere. So
   * its times are scaled to the timed solves, and points that those did not reach are left out.
   */
  public List<RunRecord.TracedError> trace() {
    List<RunRecord.TracedError> traced = first().trace();
    if (traced.isEmpty()) {
      return traced;
    }
    RunRecord shown = worst();
    long end = shown.iterations();
    RunRecord.TracedError last = traced.get(traced.size() - 1);
    RunRecord.TracedError near =
        traced.stream()
            .filter(point -> end > 0 && point.iteration() >= end)
            .findFirst()
            .orElse(last);
    double share = end > 0 && near.iteration() > 0 ? (double) end / near.iteration() : 1;
    double scale = medianSeconds() / Math.max(SHORTEST_SECONDS, share * near.seconds());
    List<RunRecord.TracedError> points = new ArrayList<>();
    for (RunRecord.TracedError point : traced) {
      if (point.iteration() < (end > 0 ? end : last.iteration())) {
        points.add(
            new RunRecord.TracedError(
                point.iteration(),
                Math.min(medianSeconds(), scale * point.seconds()),
                point.error()));
      }
    }
    points.add(
        new RunRecord.TracedError(
            end > 0 ? end : last.iteration(),
            medianSeconds(),
            Objects.requireNonNullElse(shown.error(), near.error())));
    return points;
  }
}
