package org.fleetproof.formats.solution;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.fleetproof.model.check.Status;

/**
 * What a solver's file says, in the solver's own names, order and signs. In every format that is
 * read, a row's multiplier is the rate at which the objective, in its own sense, grows with the
 * row's side.
 */
final class Listing {
  /**
   * A column's value or a row's multiplier.
   *
   * @param name empty if the file gives none
   * @param index counted from 0; −1 if the file gives none and its order means nothing
   */
  record Entry(String name, int index, double value) {}

  final String solver;
  final List<Entry> columns = new ArrayList<>();
  final List<Entry> rows = new ArrayList<>();
  Precision precision;

  /** To hand in a point without a status is to claim that it is optimal. */
  Status status = Status.OPTIMAL;

  String statusText = "optimal";
  OptionalDouble objective = OptionalDouble.empty();

  /** The most by which the objective is rounded, if that is more than the values' precision. */
  double objectiveError;

  /** The place among the rows where the objective seems to be listed as one; −1 if nowhere. */
  int objectiveRow = -1;

  /** Whether columns that are 0 may be left out. */
  boolean sparse;

  /** Whether the file is known to come from a search for integer points. */
  boolean integer;

  Listing(String solver, Precision precision) {
    this.solver = solver;
    this.precision = precision;
  }

  void claim(Status claimed, String inItsWords) {
    status = claimed;
    statusText = inItsWords;
  }

  /** For the solvers whose word for it is optimal, infeasible or unbounded, and nothing more. */
  void claim(String word) {
    claim(Status.LIMIT, word);
    for (Status plain : List.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED)) {
      if (plain.label().equalsIgnoreCase(word)) {
        status = plain;
      }
    }
  }

  /**
   * With a claim that there is no optimum, the values are where the solver stopped, and no ray. A
   * sparse list without entries is the point 0 only if it is said to be optimal.
   */
  boolean hasPoint() {
    return status == Status.OPTIMAL || (status == Status.LIMIT && !columns.isEmpty());
  }
}
