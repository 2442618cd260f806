package org.fleetproof.cases.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.fleetproof.cases.internal.data.Timeline.Interval;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.cases.internal.notation.Unit;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.scenario.Series;

/** A series from a file with a row for each interval of time. */
public final class SeriesFile {
  public static final List<String> KEYS =
      List.of(
          "file",
          "sheet",
          "column",
          "timeColumn",
          "where",
          "zone",
          "stamps",
          "periodMinutes",
          "numbering",
          "dateOrder",
          "decimal",
          "gaps",
          "unit",
          "scale",
          "offset");

  private final Json keys;
  private final Horizon horizon;
  private final DataTable table;
  private final Map<String, String> facts;

  private SeriesFile(Json keys, Horizon horizon, DataTable table, Map<String, String> facts) {
    this.keys = keys;
    this.horizon = horizon;
    this.table = table;
    this.facts = facts;
  }

  /** Reads the series in the model's unit, and adds the account of the file to the sources. */
  public static Series read(
      Json keys, Measure quantity, Path folder, Horizon horizon, List<Source> sources) {
    DataFile.Read<Series> read =
        DataFile.readSeries(
            keys.allow(KEYS),
            folder,
            (table, facts) -> new SeriesFile(keys, horizon, table, facts).series(quantity));
    sources.add(read.source());
    return read.value();
  }

  private Series series(Measure quantity) {
    TimeColumns times = TimeSearch.choose(table, keys);
    Column values = ValueColumn.choose(table, keys, quantity, times::uses);
    facts.put("column", values.label());
    Unit unit = ColumnUnit.ofSeries(table, values, keys, quantity, facts);
    double scale = keys.find("scale").map(Json::number).orElse(1.0);
    double offset = keys.find("offset").map(Json::number).orElse(0.0);
    if (scale != 1 || offset != 0) {
      facts.put(
          "scaled",
          "by "
              + Numbers.plain(scale)
              + (offset == 0 ? "" : ", then " + Numbers.plain(offset) + " added"));
    }
    List<Interval> intervals = intervals(times, values);
    double[][] steps = new double[intervals.size()][];
    for (int i = 0; i < steps.length; i++) {
      Interval interval = intervals.get(i);
      double hours =
          unit.kind() == Unit.Kind.ENERGY ? (interval.end() - interval.start()) / 3600.0 : 1;
      double value = unit.convert(values.value(interval.row())) / hours * scale + offset;
      if (!Double.isFinite(value)) {
        throw values.wrong(interval.row(), "which is too large. Check it, and \"scale\".");
      }
      steps[i] = new double[] {horizon.hourOf(interval.start()), value};
    }
    return Series.steps(steps);
  }

  private List<Interval> intervals(TimeColumns times, Column values) {
    WallTimes wall = new WallTimes(table, times, values, keys, horizon.start());
    RowTimes rows = wall.read(facts);
    FileZone zone = wall.zone();
    facts.put("times", "in column " + times.label() + ", " + rows.meaning());
    facts.put("zone", zone.label());
    IntPredicate isEmpty = row -> CellKind.of(values.text(row)).isAbsent();
    Clash clash = new Clash(table, times, values, keys);
    List<Interval> stamped =
        new Timeline(times.timeOfDay(), rows, zone, horizon, isEmpty)
            .intervals(
                keys.find("numbering").map(key -> key.choice(ChangeDay.Numbering.class)), facts);
    List<Interval> fine = Spacing.withLengths(stamped, rows.areEnds(), clash);
    List<Interval> all = new CoarseValues(zone.id(), isEmpty).stretch(fine);
    if (all.size() < fine.size()) {
      facts.put("values", "are coarser than the rows, and hold over the empty rows that follow");
    }
    Coverage coverage = new Coverage(table, values, zone, horizon, clash);
    coverage.checkReach(
        all,
        rows.arePlainStarts()
            && !keys.has("stamps")
            && !TimeHeadings.namesStart(times.timeOfDay()));
    List<Interval> used =
        coverage.select(
            all,
            keys.find("gaps")
                .map(key -> key.choice(Coverage.Gaps.class))
                .orElse(Coverage.Gaps.REFUSE));
    facts.put(
        "rows",
        used.size()
            + " used of "
            + all.size()
            + ", which run from "
            + horizon.show(all.get(0).start())
            + " to "
            + horizon.show(all.get(all.size() - 1).end()));
    if (coverage.heldSeconds() > 0) {
      facts.put(
          "gaps",
          "of "
              + Numbers.rough(coverage.heldSeconds() / 3600.0)
              + " hours in all hold the value before them");
    }
    return used;
  }
}
