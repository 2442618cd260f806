package org.fleetproof.compare.study.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.output.CurveCharts.NamedCurve;
import org.fleetproof.compare.study.plan.Fleets;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.store.Bill;
import org.jspecify.annotations.Nullable;

/** A study's bills beside their bounds, as a table and as charts. */
final class BillOutput {
  private static final String FILE = "bills.csv";
  private static final Comparator<BillMeans> BY_SIZE = Comparator.comparingInt(BillMeans::vehicles);

  /** One method on one size of fleet, over the seeds. */
  private record BillMeans(PlannedRun run, String method, int vehicles, List<Bill> bills) {
    /** Empty unless every seed has the figure. */
    Optional<Double> mean(Function<Bill, @Nullable Double> figure) {
      DoubleStream values =
          bills.stream().map(figure).mapToDouble(value -> value == null ? Double.NaN : value);
      return Optional.of(values.average().orElseThrow()).filter(Double::isFinite);
    }

    String text(Function<Bill, @Nullable Double> figure, Function<Double, String> format) {
      return mean(figure).map(format).orElse(Text.ABSENT);
    }

    String problem() {
      return run.variant().label();
    }

    List<?> solver() {
      return List.of(run.method().label(), run.tolerance());
    }
  }

  private BillOutput() {}

  private static List<BillMeans> means(Analysis analysis) {
    List<BillMeans> all = new ArrayList<>();
    for (Repeats cell : analysis.cells()) {
      Analysis.grouped(cell.first().bills(), bill -> List.of(bill.vehicles(), bill.method()))
          .stream()
          .map(
              same -> new BillMeans(cell.run(), same.get(0).method(), same.get(0).vehicles(), same))
          .sorted(BY_SIZE)
          .forEach(all::add);
    }
    return all;
  }

  static Table table(Analysis analysis, int mostRows) {
    List<BillMeans> means = means(analysis);
    Set<String> notes = new LinkedHashSet<>();
    notes.add(
        "Means over the seeds. A schedule outside the limits has no gap, and may bill less than"
            + " the bound. A dispatch's time includes the solve of its policy, and only that"
            + " solve is warmed up.");
    if (means.stream().anyMatch(row -> row.method.equals(Bill.MEAN_FIELD))) {
      notes.add(
          "The lp runs chargers at any power, and its bound is for such schedules. The mean field"
              + " is the solver's objective and time, and no schedule.");
    }
    for (BillMeans row : means) {
      row.bills.stream()
          .filter(bill -> !bill.note().isEmpty())
          .forEach(bill -> notes.add(row.method + " on " + row.problem() + ": " + bill.note()));
    }
    return Table.of("Bills beside the proven bound", means)
        .upTo(mostRows, FILE)
        .words("run", row -> row.run.label())
        .words("method", BillMeans::method)
        .figures("vehicles", row -> Text.count(row.vehicles))
        .figures(
            "within limits",
            row ->
                row.bills.stream().filter(Bill::withinLimits).count() + " of " + row.bills.size())
        .figures("bill", row -> row.text(Bill::bill, Text::money))
        .figures("lower bound", row -> row.text(Bill::billLowerBound, Text::money))
        .figures("gap (%)", row -> row.text(Bill::billGap, Text::gapPercent))
        .figures("time (s)", row -> row.text(Bill::seconds, Text::inSeconds))
        .build(String.join(" ", notes));
  }

  /**
   * For each problem of a study that schedules, the bill and the time against the fleet's size.
   * Where the study names no sizes and each case has another, the cases are the sizes.
   */
  static Section section(Analysis analysis, CurveCharts charts) {
    Fleets fleets = analysis.study().fleets();
    List<BillMeans> means = means(analysis);
    List<List<BillMeans>> problems = Analysis.grouped(means, BillMeans::problem);
    long sizes = problems.stream().map(same -> same.get(0).vehicles).distinct().count();
    boolean acrossCases = fleets.vehicles().isEmpty() && sizes > 1 && sizes == problems.size();
    boolean wanted =
        !fleets.bills().methods().isEmpty() && (fleets.vehicles().size() > 1 || acrossCases);
    Stream<Chart> drawn =
        (acrossCases ? Stream.of(means.stream().sorted(BY_SIZE).toList()) : problems.stream())
            .flatMap(
                same ->
                    Stream.concat(
                        draw(
                            same,
                            "Bill",
                            Axis.linear("bill per vehicle"),
                            Mark.LINE_WITH_POINTS,
                            Bill::bill,
                            charts),
                        draw(
                            same, "Time", Axis.log("time (s)"), Mark.LINE, Bill::seconds, charts)));
    return CurveCharts.section("Bills", FILE, List.of(), wanted ? drawn : Stream.empty());
  }

  private static Stream<Chart> draw(
      List<BillMeans> means,
      String what,
      Axis y,
      Mark mark,
      Function<Bill, @Nullable Double> figure,
      CurveCharts charts) {
    boolean oneRun = means.stream().map(BillMeans::solver).distinct().count() == 1;
    String first = means.get(0).problem();
    String last = means.get(means.size() - 1).problem();
    return charts.of(
        what + " against fleet size on " + first + (last.equals(first) ? "" : " to " + last),
        means.stream().allMatch(row -> row.mean(figure).isPresent())
            ? ""
            : "A method has no point where it gave no schedule; see the table of bills.",
        Axis.log("vehicles"),
        y,
        mark,
        Analysis.grouped(means, row -> List.of(row.solver(), row.method)).stream()
            .map(sizes -> curve(sizes, oneRun, figure))
            .toList());
  }

  private static NamedCurve curve(
      List<BillMeans> sizes, boolean oneRun, Function<Bill, @Nullable Double> figure) {
    BillMeans any = sizes.get(0);
    boolean allowed =
        sizes.stream()
            .flatMap(size -> size.bills.stream())
            .allMatch(bill -> bill.withinLimits() || bill.bill() == null);
    return new NamedCurve(
        (oneRun ? "" : any.run.method().label() + ", ")
            + any.method
            + (allowed ? "" : " (outside the limits)"),
        sizes.stream()
            .flatMap(size -> size.mean(figure).map(y -> new double[] {size.vehicles, y}).stream()));
  }
}
