package org.fleetproof.compare.study.output;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.FleetConvergence;
import org.fleetproof.compare.study.analysis.PowerLaw;
import org.fleetproof.compare.study.output.CurveCharts.NamedCurve;
import org.fleetproof.compare.study.plan.Fleets;

/** The rates at which fleets approach the continuum, as a table and as charts. */
final class RateOutput {
  static final String TITLE = "Approach to the continuum";
  private static final String FILE = "rates.csv";
  private static final String GAP =
      "The cost gap is the absolute difference of a fleet's cost per vehicle from its policy's"
          + " objective on the continuum. ";
  private static final String DISTANCE =
      "The distance is the RMS difference of a fleet's mode shares from the continuum's. ";
  private static final String FIT =
      "A rate is the exponent of a power law, ± its standard error, fitted only where the mean"
          + " falls steadily. On a fixed grid a curve levels off at the grid's own error, since"
          + " real vehicles do not diffuse.";

  private RateOutput() {}

  static Table table(Analysis analysis, int mostRows) {
    return Table.of(TITLE, analysis.approaches())
        .upTo(mostRows, FILE)
        .words("run", curve -> curve.run().label())
        .words("dispatch", FleetConvergence::dispatch)
        .words("figure", curve -> curve.isGap() ? "cost gap" : "distance")
        .words("fitted over", RateOutput::reach)
        .figures("rate", curve -> curve.law().map(RateOutput::rate).orElse(Text.ABSENT))
        .build(GAP + DISTANCE + FIT);
  }

  static Section section(Analysis analysis, CurveCharts charts) {
    Fleets fleets = analysis.study().fleets();
    Set<Integer> simulated =
        analysis.approaches().stream().map(curve -> curve.run().cell()).collect(Collectors.toSet());
    List<String> absent =
        analysis.cells().stream()
            .filter(cell -> fleets.vehicles().size() > 1 && !simulated.contains(cell.run().cell()))
            .map(cell -> cell.run().label())
            .toList();
    String note =
        "No curve is drawn for " + Phrases.someOf(absent) + ", for want of a policy to simulate.";
    Stream<Chart> drawn =
        Analysis.grouped(
                analysis.approaches(), one -> List.of(one.run().variant().label(), one.measure()))
            .stream()
            .flatMap(same -> draw(same, fleets.seeds(), charts));
    return CurveCharts.section(TITLE, FILE, absent.isEmpty() ? List.of() : List.of(note), drawn);
  }

  private static Stream<Chart> draw(List<FleetConvergence> curves, int seeds, CurveCharts charts) {
    boolean gap = curves.get(0).isGap();
    String problem = curves.get(0).run().variant().label();
    boolean whole = curves.stream().allMatch(curve -> curve.positive().equals(curve.sizes()));
    return charts.of(
        (gap ? "Cost gap" : "Distance") + " against fleet size on " + problem,
        (gap ? GAP : DISTANCE)
            + (seeds > 1
                ? "Points are means over "
                    + seeds
                    + " seeds, and bars one standard error each way. "
                : "One seed, so there are no error bars. ")
            + (whole ? "" : "A mean of 0 is neither drawn nor fitted. ")
            + "Broad pale lines are the fits. "
            + FIT,
        Axis.log("vehicles"),
        Axis.log(gap ? "cost gap (money per vehicle)" : "distance (RMS share)"),
        Mark.LINE_WITH_POINTS,
        curves.stream().map(RateOutput::curve).toList());
  }

  private static NamedCurve curve(FleetConvergence curve) {
    String label = Phrases.dispatched(curve.run(), curve.dispatch());
    Optional<PowerLaw> law = curve.law();
    String rate = law.map(fit -> "rate " + rate(fit) + " over ").orElse("");
    return new NamedCurve(
        label,
        curve.positive().stream().map(RateOutput::point).toList(),
        law.map(RateOutput::ends).orElse(List.of()),
        "For " + label + ": " + rate + reach(curve) + ".");
  }

  /** A bar may reach 0, which a logarithmic axis lacks, so it ends at most a decade down. */
  private static double[] point(PowerLaw.MeanAtSize size) {
    double mean = size.mean().value();
    double error = size.mean().standardError();
    return Double.isNaN(error)
        ? new double[] {size.vehicles(), mean}
        : new double[] {size.vehicles(), mean, Math.max(mean - error, mean / 10), mean + error};
  }

  private static List<double[]> ends(PowerLaw law) {
    return Stream.of(law.fewestVehicles(), law.mostVehicles())
        .map(vehicles -> new double[] {vehicles, law.at(vehicles)})
        .toList();
  }

  private static String rate(PowerLaw law) {
    // Rounded up, so that no error reads as 0.
    double error = Math.ceil(100 * law.standardError()) / 100;
    return String.format(Locale.ROOT, "%.2f", law.rate())
        + (Double.isNaN(error) ? " (error unknown)" : String.format(Locale.ROOT, " ± %.2f", error));
  }

  private static String reach(FleetConvergence curve) {
    String end = curve.flattens() ? " vehicles, then flattens" : " vehicles";
    return curve
        .law()
        .map(
            law -> Text.count(law.fewestVehicles()) + " to " + Text.count(law.mostVehicles()) + end)
        .orElse("no steady fall");
  }
}
