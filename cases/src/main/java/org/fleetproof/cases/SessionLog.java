package org.fleetproof.cases;

import java.util.List;

/**
 * What became of each row of a log of charging sessions. A row counts, or lies outside the horizon,
 * or is left out for one reason.
 *
 * @param rows the rows of data, after the case's {@code where}
 * @param counted the sessions of the case
 * @param outsideHorizon the rows whose stay ends before the horizon or begins after it
 * @param leftOut the other rows, by reason; empty if there are none
 */
public record SessionLog(int rows, int counted, int outsideHorizon, List<LeftOut> leftOut) {
  public SessionLog {
    leftOut = List.copyOf(leftOut);
  }

  /**
   * The rows that are left out for one reason.
   *
   * @param reason what they have, such as "no departure"
   * @param examples where the first few stand in the file, such as "line 12"
   */
  public record LeftOut(String reason, int rows, List<String> examples) {
    public LeftOut {
      examples = List.copyOf(examples);
    }

    /** Such as "2 with no departure (line 12, line 40)". */
    public String phrase() {
      String more = rows > examples.size() ? ", ..." : "";
      return rows + " with " + reason + " (" + String.join(", ", examples) + more + ")";
    }
  }
}
