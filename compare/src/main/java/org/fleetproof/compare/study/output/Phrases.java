package org.fleetproof.compare.study.output;

import java.util.List;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Repeats;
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
