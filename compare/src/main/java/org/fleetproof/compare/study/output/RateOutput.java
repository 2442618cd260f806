package org.fleetproof.compare.study.output;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.FleetConvergence;
import org.fleetproof.compare.study.analysis.FleetConvergence.Measure;
import org.fleetproof.compare.study.analysis.PowerLaw;
import org.fleetproof.compare.study.output.Plot.Point;

/** The rates at which fleets approach the continuum, as records, a table and plots. */
final class RateOutput {
  static final String TITLE = "Approach to the continuum";
  static final String FILE = "rates.csv";

  private static final String FIT =
      "A rate is the exponent of a power law, ± its standard error, fitted only where the mean"
          + " falls steadily. On a fixed grid a curve levels off at the grid's own error, since"
          + " real vehicles do not diffuse.";

  private RateOutput() {}

  static Stream<ObjectNode> records(Analysis analysis) {
    return analysis.approaches().stream().flatMap(curve -> records(curve, analysis));
  }

  private static Stream<ObjectNode> records(FleetConvergence curve, Analysis analysis) {
    Optional<PowerLaw> law = curve.law();
    return curve.sizes().stream()
        .map(
            size ->
                Records.place(curve.run())
                    .put("dispatch", curve.dispatch())
                    .put("vehicles", size.vehicles())
                    .put("seeds", analysis.study().fleets().seeds())
                    .put("figure", isGap(curve) ? "costGap" : FleetFigure.MEAN_FIELD.field())
                    .put("mean", size.mean().value())
                    .put("standardError", size.mean().standardError())
                    .put(
                        "fitted",
                        law.filter(fit -> fit.sizes().contains(size))
                            .map(fit -> fit.at(size.vehicles()))
                            .orElse(null))
                    .put("rate", law.map(PowerLaw::rate).orElse(null))
                    .put("rateStandardError", law.map(PowerLaw::standardError).orElse(null))
                    .put("flattens", law.map(any -> curve.flattens()).orElse(null)));
  }

  static StudyTable table(Analysis analysis) {
    return StudyTable.of(
        TITLE,
        FILE,
        meaning(Measure.COST_GAP) + meaning(Measure.DISTANCE) + FIT,
        List.of("run", "dispatch", "figure", "fitted over", "rate"),
        4,
        analysis.approaches(),
        curve ->
            List.of(
                curve.run().label(),
                curve.dispatch(),
                isGap(curve) ? "cost gap" : "distance",
                reach(curve),
                curve.law().map(RateOutput::rate).orElse(Text.ABSENT)));
  }

  /** Which runs have no curves. */
  static List<String> notes(Analysis analysis) {
    Set<Integer> drawn =
        analysis.approaches().stream().map(curve -> curve.run().cell()).collect(Collectors.toSet());
    List<String> absent =
        analysis.cells().stream()
            .filter(cell -> !drawn.contains(cell.run().cell()))
            .map(cell -> cell.run().label())
            .toList();
    return absent.isEmpty() || analysis.study().fleets().vehicles().size() < 2
        ? List.of()
        : List.of(
            "No curve is drawn for "
                + Phrases.someOf(absent)
                + ", for want of a policy to simulate.");
  }

  static Stream<Plot> plots(Analysis analysis) {
    return Analysis.grouped(
            analysis.approaches(), curve -> List.of(curve.run().variant().label(), curve.measure()))
        .stream()
        .map(same -> plot(same, analysis.study().fleets().seeds()));
  }

  private static Plot plot(List<FleetConvergence> curves, int seeds) {
    FleetConvergence any = curves.get(0);
    boolean whole = curves.stream().allMatch(curve -> curve.positive().equals(curve.sizes()));
    return new Plot(
        (isGap(any) ? "Cost gap" : "Distance")
            + " against fleet size on "
            + any.run().variant().label(),
        meaning(any.measure())
            + (seeds > 1
                ? "Points are means over "
                    + seeds
                    + " seeds, and bars one standard error each way. "
                : "One seed, so there are no error bars. ")
            + (whole ? "" : "A mean of 0 is neither drawn nor fitted. ")
            + "Broad pale lines are the fits. "
            + FIT,
        "vehicles",
        isGap(any) ? "cost gap (money per vehicle)" : "distance (RMS share)",
        Plot.Kind.MEANS,
        curves.stream()
            .filter(curve -> !curve.positive().isEmpty())
            .map(RateOutput::line)
            .toList());
  }

  private static Plot.Line line(FleetConvergence curve) {
    String label = Plots.label(curve.run(), curve.dispatch());
    Optional<PowerLaw> law = curve.law();
    String rate = law.map(fit -> "rate " + rate(fit) + " over ").orElse("");
    return new Plot.Line(
        label,
        curve.positive().stream()
            .map(
                size ->
                    new Point(size.vehicles(), size.mean().value(), size.mean().standardError()))
            .toList(),
        law.stream()
            .flatMap(
                fit ->
                    Stream.of(fit.fewestVehicles(), fit.mostVehicles())
                        .map(vehicles -> new Point(vehicles, fit.at(vehicles))))
            .toList(),
        "For " + label + ": " + rate + reach(curve) + ".");
  }

  private static boolean isGap(FleetConvergence curve) {
    return curve.measure() == Measure.COST_GAP;
  }

  private static String meaning(Measure measure) {
    return switch (measure) {
      case COST_GAP ->
          "The cost gap is the absolute difference of a fleet's cost per vehicle from its policy's"
              + " objective on the continuum. ";
      case DISTANCE ->
          "The distance is the RMS difference of a fleet's mode shares from the continuum's. ";
    };
  }

  private static String rate(PowerLaw law) {
    // Rounded up, so that no error reads as 0.
    double error = Math.ceil(100 * law.standardError()) / 100;
    return String.format(Locale.ROOT, "%.2f", law.rate())
        + (Double.isNaN(error) ? " (error unknown)" : String.format(Locale.ROOT, " ± %.2f", error));
  }

  private static String reach(FleetConvergence curve) {
    return curve
        .law()
        .map(
            law ->
                Text.count(law.fewestVehicles())
                    + " to "
                    + Text.count(law.mostVehicles())
                    + (curve.flattens() ? " vehicles, then flattens" : " vehicles"))
        .orElse("no steady fall");
  }
}
