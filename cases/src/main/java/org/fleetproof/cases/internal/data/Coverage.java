package org.fleetproof.cases.internal.data;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fleetproof.cases.internal.data.Timeline.Interval;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Demands exactly one value for each moment of the horizon. What is wrong with a file outside the
 * horizon does no harm, and is let be.
 */
final class Coverage {
  /** The values of the key gaps. */
  enum Gaps {
    REFUSE,
    HOLD
  }

  private static final String HOLD_FIX =
      " add \"gaps\": \"hold\" to keep the last value until the next.";

  private final DataTable table;
  private final TimeColumns times;
  private final Column values;
  private final FileZone zone;
  private final Horizon horizon;
  private long heldSeconds;

  Coverage(DataTable table, TimeColumns times, Column values, FileZone zone, Horizon horizon) {
    this.table = table;
    this.times = times;
    this.values = values;
    this.zone = zone;
    this.horizon = horizon;
  }

  /** The intervals with values that make up the horizon; each holds until the next. */
  List<Interval> select(List<Interval> all, Gaps gaps) {
    checkReach(all);
    List<Interval> chosen = new ArrayList<>();
    Interval last = null;
    long covered = horizon.firstSecond();
    for (Interval interval : all) {
      if (interval.start() >= horizon.endSecond()) {
        break;
      }
      boolean absent = CellKind.of(values.text(interval.row())).isAbsent();
      if (interval.end() <= horizon.firstSecond()) {
        last = absent ? last : interval;
      } else if (last != null && !chosen.isEmpty() && interval.start() < last.end()) {
        checkRepeat(last, interval);
      } else if (!absent) {
        bridge(covered, interval.start(), last, gaps, chosen);
        chosen.add(interval);
        last = interval;
        covered = interval.end();
      } else if (gaps == Gaps.REFUSE) {
        throw values.wrong(
            interval.row(),
            "so there is a gap at "
                + horizon.show(interval.start())
                + ". Fill it in, or"
                + HOLD_FIX);
      }
    }
    bridge(covered, horizon.endSecond(), last, gaps, chosen);
    return chosen;
  }

  /** How much of the horizon took the value before it. */
  long heldSeconds() {
    return heldSeconds;
  }

  private void checkReach(List<Interval> all) {
    long first = all.get(0).start();
    long end = all.stream().mapToLong(Interval::end).max().orElseThrow();
    if (first > horizon.firstSecond() || end < horizon.endSecond()) {
      long step = all.get(0).end() - first;
      String stamps =
          first > horizon.firstSecond()
                  && first - step <= horizon.firstSecond()
                  && times.end() == null
              ? " If its times mark the end of each interval, add \"stamps\": \"end\"."
              : "";
      throw new InputException(
          "it does not cover the horizon. It runs from "
              + horizon.show(first)
              + " to "
              + horizon.show(end)
              + ", and the case from "
              + horizon.show(horizon.firstSecond())
              + " to "
              + horizon.show(horizon.endSecond())
              + ". Change \"start\" or \"horizonHours\", or use a longer file."
              + stamps
              + zoneDoubt());
    }
  }

  private void bridge(
      long from, long to, @Nullable Interval last, Gaps gaps, List<Interval> chosen) {
    if (to <= from) {
      return;
    }
    if (gaps == Gaps.REFUSE || last == null) {
      throw new InputException(
          "there is a gap: no value from "
              + horizon.show(from)
              + " to "
              + horizon.show(to)
              + (last == null
                  ? ", and none before it. Fill it in, or begin later with \"start\"."
                  : ", after " + table.place(last.row()) + ". Add the rows, or" + HOLD_FIX)
              + zoneDoubt());
    }
    heldSeconds += to - from;
    if (chosen.isEmpty()) {
      chosen.add(last);
    }
  }

  /** Downloads that overlap repeat whole rows, which is harmless unless it is a clock change. */
  private void checkRepeat(Interval first, Interval second) {
    boolean same =
        first.start() == second.start()
            && first.end() == second.end()
            && values.text(first.row()).equals(values.text(second.row()));
    if (same && !(zone.assumed() && clocksGoBackSomewhere(first.start()))) {
      return;
    }
    String clash =
        table.place(first.row())
            + " and "
            + table.place(second.row())
            + " both hold at "
            + horizon.show(second.start())
            + ". ";
    throw new InputException(
        clash
            + separating(first.row(), second.row())
                .map(this::whereFix)
                .orElseGet(
                    () ->
                        "If the clocks change here, give the file's \"zone\", such as"
                            + " \"Europe/Berlin\" (it was read in "
                            + zone.label()
                            + "). If not, remove one row, or check \"timeColumn\"."));
  }

  private boolean clocksGoBackSomewhere(long epochSecond) {
    LocalDateTime shown = LocalDateTime.ofInstant(Instant.ofEpochSecond(epochSecond), zone.id());
    // Asking every zone is slow, and clocks change only at night.
    return (shown.getHour() < 4 || shown.getHour() == 23)
        && ZoneId.getAvailableZoneIds().stream()
            .anyMatch(id -> ZoneId.of(id).getRules().getValidOffsets(shown).size() > 1);
  }

  /** The column that tells interleaved series apart: few values, and names before numbers. */
  private Optional<Column> separating(int row, int other) {
    return table.columns().stream()
        .filter(
            column ->
                !column.equals(values) && !times.uses(column) && column.kind() != CellKind.TIME)
        .filter(column -> !column.text(row).equals(column.text(other)))
        .filter(
            column ->
                2 * DataFile.distinct(table, column).size() <= table.rows()
                    && (column.kind() == CellKind.TEXT || column.text(row).matches("\\d+")))
        .min(Comparator.comparing((Column column) -> column.kind() != CellKind.TEXT));
  }

  private String whereFix(Column column) {
    List<String> choices = DataFile.distinct(table, column);
    String name = column.name().isEmpty() ? Spelling.quote(column.label()) : column.label();
    return "Several series are interleaved. Keep one, as with \"where\": {"
        + name
        + ": "
        + Spelling.quote(choices.get(0))
        + "}. That column holds "
        + Spelling.list(choices)
        + ".";
  }

  private String zoneDoubt() {
    return zone.assumed()
        ? " Its times were read in "
            + zone.label()
            + "; if that is wrong or the clocks change, give the \"zone\"."
        : "";
  }
}
