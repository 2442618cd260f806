package org.fleetproof.compare.study.output;

import java.util.List;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.internal.text.Numbers;

/** How tables and charts flag a time that is not warm. */
public final class WarmthWording {
  static final String FLAG = "not warm";

  private WarmthWording() {}

  /** A sentence that counts such times by solver; empty if there are none. */
  static String caveat(List<Repeats> cells) {
    List<String> counts =
        Analysis.grouped(
                cells.stream().filter(Repeats::notWarm).toList(),
                cell -> cell.run().method().label())
            .stream()
            .map(
                same ->
                    same.get(0).run().method().label()
                        + (same.size() > 1 ? " (" + Text.count(same.size()) + ")" : ""))
            .toList();
    return counts.isEmpty() ? "" : "Times that are not warm: " + Phrases.someOf(counts) + ".";
  }

  /** How many of the study's times are not warm, what that means, and the cure. */
  public static List<String> advice(Analysis analysis) {
    List<Repeats> cold = analysis.cells().stream().filter(Repeats::notWarm).toList();
    if (cold.isEmpty()) {
      return List.of();
    }

    return List.of(
        Text.count(cold.size())
            + " of "
            + Text.count(analysis.cells().size())
            + (cold.size() == 1 ? " times is" : " times are")
            + " not warm, and may be too long because Java was still compiling or growing its"
            + " heap.",
        analysis.study().warmUpSeconds() == 0
            ? "This study turns the warm-up off; leave out warmUpSeconds to turn it on."
            : "Raise warmUpSeconds from "
                + Numbers.plain(analysis.study().warmUpSeconds())
                + ", or use a quieter machine.");
  }
}
