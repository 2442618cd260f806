package org.fleetproof.model.sessions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;
import org.fleetproof.model.sessions.Demands.Demand;

/**
 * A {@link SessionModel} as one matrix, whose objective is money for each vehicle. Sessions count
 * from 1 in its names, and intervals and steps from 0.
 *
 * <p>Columns: {@code energy_s_t} in kWh for each session and interval of its stay, and {@code
 * unserved_s} for each session. Then {@code exported_k} in kWh and {@code miss_k} in kW, each in
 * the order of its row, and last {@code peak} in kW.
 *
 * <p>Rows, all in kWh: {@code need_s}; then step by step, {@code limit_t} for each interval in
 * which a limit could bind, and those of {@code peak_k}, {@code export_k} and {@code track_k} that
 * cost something.
 */
public final class SessionMatrix {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private enum Kind {
    LIMIT,
    PEAK,
    EXPORT,
    TRACK;

    double[] of(SitePrices prices) {
      return switch (this) {
        case LIMIT -> prices.limit;
        case PEAK -> prices.peak;
        case EXPORT -> prices.export;
        case TRACK -> prices.tracking;
      };
    }
  }

  /** A row on all the energy of one interval if it is a limit, and else of one step. */
  private record SiteRow(Kind kind, int index) {
    boolean hasColumn() {
      return kind == Kind.EXPORT || kind == Kind.TRACK;
    }
  }

  private final SessionModel model;
  private final Demands demands;
  private final Intervals intervals;
  private final SiteSteps site;
  private final List<SiteRow> siteRows = new ArrayList<>();
  private final List<SiteRow> withColumns;

  SessionMatrix(SessionModel model) {
    this.model = model;
    demands = model.demands();
    intervals = model.intervals();
    site = model.site();
    for (int step = 0; step < site.count(); step++) {
      boolean visited = false;
      for (int interval = intervals.first(step); interval < intervals.first(step + 1); interval++) {
        visited |= model.presentKw(interval) > 0;
        addIf(hasMost(interval) || site.leastKw(step) > 0, Kind.LIMIT, interval);
      }
      addIf(visited && site.demandChargePerKw() > 0, Kind.PEAK, step);
      addIf(site.exportLossPerKwh(step) > 0, Kind.EXPORT, step);
      addIf(site.trackingWeight(step) > 0, Kind.TRACK, step);
    }
    withColumns = siteRows.stream().filter(SiteRow::hasColumn).toList();
  }

  private boolean hasMost(int interval) {
    return site.mostKw(intervals.step(interval)) < model.presentKw(interval);
  }

  private void addIf(boolean needed, Kind kind, int index) {
    if (needed) {
      siteRows.add(new SiteRow(kind, index));
    }
  }

  public int columns() {
    return firstSiteColumn() + withColumns.size() + 1;
  }

  public int rows() {
    return demands.count() + siteRows.size();
  }

  /** About how many entries it has. */
  public double entries() {
    double rowsPerStep = (double) siteRows.size() / site.count();
    return demands.energies() * (1 + Math.min(4, Math.ceil(rowsPerStep)));
  }

  private int firstSiteColumn() {
    return (int) demands.energies() + demands.count();
  }

  /** The prices that multipliers of the matrix amount to. */
  public SitePrices prices(double[] y) {
    SitePrices prices = new SitePrices(model);
    int row = demands.count();
    for (SiteRow siteRow : siteRows) {
      siteRow.kind.of(prices)[siteRow.index] = -y[row++] * model.divisor();
    }
    return prices;
  }

  /** The multipliers of the matrix that prices amount to. */
  public double[] multipliers(SitePrices prices) {
    double[] y = new double[rows()];
    int row = 0;
    for (double price : prices.need) {
      y[row++] = price / model.divisor();
    }
    for (SiteRow siteRow : siteRows) {
      y[row++] = 0 - siteRow.kind.of(prices)[siteRow.index] / model.divisor();
    }
    return y;
  }

  /** The whole point that energies amount to. They are its first columns. */
  public double[] point(double[] energiesKwh, Metering metering) {
    double[] x = Arrays.copyOf(energiesKwh, columns());
    int next = (int) demands.energies();
    for (int index = 0; index < demands.count(); index++) {
      double lacking = demands.get(index).kwh();
      for (int column = demands.column(index); column < demands.column(index + 1); column++) {
        lacking -= x[column];
      }
      x[next++] = Math.max(0, lacking);
    }
    for (SiteRow row : withColumns) {
      double kw = site.baseKw(row.index) + metering.meanKw(row.index);
      x[next++] =
          row.kind == Kind.EXPORT
              ? site.stepHours() * Math.max(0, -kw)
              : kw - site.targetKw(row.index);
    }
    x[next] = Math.max(site.leastPeakKw(), metering.peakKw());
    return x;
  }

  public ConicProgram assemble() {
    ProgramBuilder program = ConicProgram.builder(model.scenario().name());
    double each = 1.0 / model.divisor();
    List<List<Integer>> rowsOfInterval = new ArrayList<>();
    IntStream.range(0, intervals.count()).forEach(any -> rowsOfInterval.add(new ArrayList<>(2)));
    for (int index = 0; index < demands.count(); index++) {
      program.addRow(demands.get(index).kwh(), demands.get(index).kwh());
    }
    for (SiteRow siteRow : siteRows) {
      int row = addRow(program, siteRow);
      boolean ofStep = siteRow.kind != Kind.LIMIT;
      int from = ofStep ? intervals.first(siteRow.index) : siteRow.index;
      int to = ofStep ? intervals.first(siteRow.index + 1) : from + 1;
      rowsOfInterval.subList(from, to).forEach(rows -> rows.add(row));
    }
    for (int index = 0; index < demands.count(); index++) {
      Demand demand = demands.get(index);
      for (int interval = demand.first(); interval < demand.end(); interval++) {
        double price = site.pricePerKwh(intervals.step(interval));
        int column = program.addColumn(0, demand.kw() * intervals.hours(interval), each * price);
        program.addEntry(index, column, 1);
        rowsOfInterval.get(interval).forEach(row -> program.addEntry(row, column, 1));
      }
    }
    for (int index = 0; index < demands.count(); index++) {
      program.addEntry(index, program.addColumn(0, NONE, each * model.penaltyPerKwh()), 1);
    }
    addSiteColumns(program, each);
    program.addConstant(each * model.fixedCost());
    program.name(this::columnName, this::rowName);
    return program.build();
  }

  private int addRow(ProgramBuilder program, SiteRow row) {
    if (row.kind == Kind.LIMIT) {
      int step = intervals.step(row.index);
      double hours = intervals.hours(row.index);
      return program.addRow(
          site.leastKw(step) > 0 ? hours * site.leastKw(step) : -NONE,
          hasMost(row.index) ? hours * site.mostKw(step) : NONE);
    }
    double levelKw = row.kind == Kind.TRACK ? site.targetKw(row.index) : 0;
    double kwh = site.stepHours() * (levelKw - site.baseKw(row.index));
    return program.addRow(
        row.kind == Kind.PEAK ? -NONE : kwh, row.kind == Kind.EXPORT ? NONE : kwh);
  }

  private void addSiteColumns(ProgramBuilder program, double each) {
    int row = demands.count();
    for (SiteRow siteRow : siteRows) {
      if (siteRow.kind == Kind.EXPORT) {
        double cost = each * site.exportLossPerKwh(siteRow.index);
        program.addEntry(row, program.addColumn(0, NONE, cost), 1);
      } else if (siteRow.kind == Kind.TRACK) {
        int miss = program.addColumn(-NONE, NONE, 0);
        program.addEntry(row, miss, -site.stepHours());
        program.addQuadratic(
            miss, miss, 2 * each * site.stepHours() * site.trackingWeight(siteRow.index));
      } else if (siteRow.kind == Kind.PEAK) {
        program.addEntry(row, columns() - 1, -site.stepHours());
      }
      row++;
    }
    // Even without a demand charge, since some solvers crash on a matrix with no column.
    program.addColumn(site.leastPeakKw(), NONE, each * site.demandChargePerKw());
  }

  public String columnName(int column) {
    int beyond = column - firstSiteColumn();
    if (beyond >= withColumns.size()) {
      return "peak";
    }
    if (beyond >= 0) {
      SiteRow row = withColumns.get(beyond);
      return (row.kind == Kind.EXPORT ? "exported_" : "miss_") + row.index;
    }
    if (column >= demands.energies()) {
      return "unserved_" + (column - demands.energies() + 1);
    }
    int index = demands.ofColumn(column);
    int interval = demands.get(index).first() + column - demands.column(index);
    return "energy_" + (index + 1) + "_" + interval;
  }

  private String rowName(int row) {
    if (row < demands.count()) {
      return "need_" + (row + 1);
    }
    SiteRow siteRow = siteRows.get(row - demands.count());
    return siteRow.kind.name().toLowerCase(Locale.ROOT) + "_" + siteRow.index;
  }
}
