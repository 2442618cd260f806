package org.fleetproof.compare.study.analysis;

import java.util.Comparator;
import java.util.List;
import org.fleetproof.compare.bench.Times;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.store.Result;
import org.fleetproof.model.check.Verdict;

/**
 * The repeats of one solver on one problem at one tolerance.
 *
 * @param repeats at least one, in order
 */
public record Cell(List<Observation> repeats) {
  /** A clock's tick: a time of 0 would make every ratio to it infinite. */
  private static final double SHORTEST_SECONDS = 1e-9;

  /** The first repeat's run, which holds what all have in common. */
  public PlannedRun run() {
    return repeats.get(0).run();
  }

  /** The first repeat's result, which alone is traced and simulated. */
  public Result first() {
    return repeats.get(0).result();
  }

  /**
   * The result that speaks for the cell: a refuted one, else an uncertified one, else the first.
   */
  public Result worst() {
    return repeats.stream()
        .map(Observation::result)
        .min(
            Comparator.comparing((Result r) -> r.verdict() != Verdict.REFUTED)
                .thenComparing(Result::certified))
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
}
