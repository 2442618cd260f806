package org.fleetproof.compare.study.output;

import java.util.List;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.internal.text.Numbers;

/** Wording that a study's tables and charts share. */
final class Phrases {
  private static final int MOST_NAMED = 12;

  private Phrases() {}

  /** The items as a list in a sentence; of very many, the first and the number of the rest. */
  static String someOf(List<String> items) {
    return items.size() <= MOST_NAMED
        ? Text.list(items)
        : String.join(", ", items.subList(0, MOST_NAMED))
            + " and "
            + Text.count(items.size() - MOST_NAMED)
            + " more (see runs.csv)";
  }

  /** Such as "peak-pricing at tolerance 1e-6". */
  static String contest(PlannedRun run) {
    return run.variant().label() + " at tolerance " + Numbers.plain(run.tolerance());
  }

  /** Such as "dual, 1e-6, paper dispatch". */
  static String dispatched(PlannedRun run, String dispatch) {
    String tolerance = Numbers.plain(run.tolerance());
    return run.method().label() + ", " + tolerance + ", " + dispatch + " dispatch";
  }

  /** A sentence that counts, by solver, the times that are not warm; empty if there are none. */
  static String notWarm(List<Repeats> cells) {
    List<String> cold =
        cells.stream().filter(Repeats::notWarm).map(c -> c.run().method().label()).toList();
    List<String> counts =
        Analysis.grouped(cold, solver -> solver).stream()
            .map(
                same -> same.get(0) + (same.size() > 1 ? " (" + Text.count(same.size()) + ")" : ""))
            .toList();
    return counts.isEmpty() ? "" : "Times that are not warm: " + someOf(counts) + ".";
  }

  /** A sentence and a space on these runs' time limits, without which no share can be read. */
  static String timeLimit(List<Repeats> cells) {
    List<String> limits =
        cells.stream()
            .map(cell -> cell.run().settings().timeLimitSeconds())
            .distinct()
            .sorted()
            .map(seconds -> Double.isFinite(seconds) ? Numbers.plain(seconds) + " s" : "none")
            .toList();
    if (limits.equals(List.of("none"))) {
      return "";
    }
    return limits.size() == 1
        ? "The time limit was " + limits.get(0) + ". "
        : "The time limits differ: " + someOf(limits) + ". ";
  }
}
