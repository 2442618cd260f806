package org.fleetproof.cases.internal.data;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.model.InputException;
import org.jspecify.annotations.Nullable;

/** Keeps the account of a log's rows, and refuses a log that it shows to be misread. */
final class RowTally {
  /** Why a row is left out. It gets the first reason that fits. */
  enum Reason {
    NO_ARRIVAL("no arrival"),
    UNREADABLE_ARRIVAL("an arrival that cannot be read"),
    NO_DEPARTURE("no departure"),
    UNREADABLE_DEPARTURE("a departure that cannot be read"),
    NO_ENERGY("no positive energy"),
    UNREADABLE_ENERGY("an energy that cannot be read"),
    NO_STAY("no positive stay"),
    NO_CHARGER("no positive charger power"),
    UNREADABLE_CHARGER("a charger power that cannot be read");

    private final String words;

    Reason(String words) {
      this.words = words;
    }
  }

  private static final int EXAMPLES = 3;

  /** A few unreadable cells are slips. More mean a wrong column, or a spelling that is unknown. */
  private static final double MOST_UNREADABLE_SHARE = 0.1;

  private static final class Rows {
    final List<String> examples = new ArrayList<>();
    int count;
    @Nullable InputException firstFault;
  }

  private final DataTable table;
  private final Horizon horizon;
  private final Map<Reason, Rows> leftOut = new EnumMap<>(Reason.class);
  private final LongSummaryStatistics arrivals = new LongSummaryStatistics();
  private int outside;

  RowTally(DataTable table, Horizon horizon) {
    this.table = table;
    this.horizon = horizon;
  }

  /** Notes an arrival, and whether its stay overlaps the horizon. */
  void arrives(long epochSecond, boolean overlaps) {
    arrivals.accept(epochSecond);
    outside += overlaps ? 0 : 1;
  }

  void leaveOut(int row, Reason reason) {
    Rows rows = rows(reason);
    if (rows.count++ < EXAMPLES) {
      rows.examples.add(table.place(row));
    }
  }

  /** Leaves out a row with a cell that cannot be read. The fault is raised if many are like it. */
  void leaveOut(int row, Reason reason, Supplier<InputException> fault) {
    if (rows(reason).count == 0) {
      rows(reason).firstFault = fault.get();
    }
    leaveOut(row, reason);
  }

  private Rows rows(Reason reason) {
    return leftOut.computeIfAbsent(reason, any -> new Rows());
  }

  /** Closes the account and adds it to the facts. A day with no sessions is valid. */
  SessionLog close(Map<String, String> facts) {
    leftOut.forEach(this::checkFew);
    List<SessionLog.LeftOut> reasons = new ArrayList<>();
    leftOut.forEach(
        (reason, rows) ->
            reasons.add(new SessionLog.LeftOut(reason.words, rows.count, rows.examples)));
    int lost = reasons.stream().mapToInt(SessionLog.LeftOut::rows).sum();
    int counted = table.rows() - outside - lost;
    String why = reasons.stream().map(SessionLog.LeftOut::phrase).collect(Collectors.joining(", "));
    if (counted == 0 && (outside == 0 || lost > EXAMPLES)) {
      throw new InputException(
          "no session counts. Left out are " + why + ". Check the columns that the case names.");
    }
    facts.put(
        "rows",
        "%s, of which %s count and %s lie outside the horizon"
            .formatted(table.rows(), counted, outside));
    facts.put("left out", lost == 0 ? "none" : why);
    if (counted == 0) {
      facts.put(
          "no session",
          "lies within the horizon, from %s to %s. The log's arrivals run from %s to %s"
              .formatted(
                  horizon.show(horizon.firstSecond()),
                  horizon.show(horizon.endSecond()),
                  horizon.show(arrivals.getMin()),
                  horizon.show(arrivals.getMax())));
    }
    return new SessionLog(table.rows(), counted, outside, reasons);
  }

  private void checkFew(Reason reason, Rows rows) {
    long seen = reason == Reason.UNREADABLE_ARRIVAL ? table.rows() : arrivals.getCount() - outside;
    boolean many = rows.count > Math.max(EXAMPLES, MOST_UNREADABLE_SHARE * seen);
    if (rows.firstFault != null && (many || rows.count == seen)) {
      throw new InputException(
          "%s That is too common to leave out: %s of %s rows have %s."
              .formatted(rows.firstFault.getMessage(), rows.count, seen, reason.words));
    }
  }
}
