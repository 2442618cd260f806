package org.fleetproof.compare.study.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.render.HtmlPage;
import org.fleetproof.compare.render.Latex;
import org.fleetproof.compare.render.Markdown;
import org.fleetproof.compare.study.Studies;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.FleetConvergence;
import org.fleetproof.compare.study.analysis.PowerLaw.MeanAtSize;
import org.fleetproof.compare.study.analysis.Statistics.Mean;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RateOutputTest {
  @TempDir Path folder;

  private Analysis analyse(String simulate) {
    String keys =
        "'cases': ['peak-pricing'], 'solvers': ['dual', 'crash'], 'simulate': " + simulate;
    return Studies.analyse(
        Studies.write(folder, keys),
        Solvers.named("dual"),
        Studies.altered("crash", (problem, answer) -> null));
  }

  /** A study whose only curve has these means at 10, 100, 1,000 and more vehicles. */
  private Analysis planted(int seeds, double relativeError, double... means) {
    Analysis real = analyse("{'vehicles': [10, 100], 'seeds': " + seeds + "}");
    FleetConvergence gap = real.approaches().get(0);
    List<MeanAtSize> sizes =
        IntStream.range(0, means.length)
            .mapToObj(
                i ->
                    new MeanAtSize(
                        (int) Math.pow(10, i + 1), new Mean(means[i], relativeError * means[i])))
            .toList();
    return new Analysis(
        real.study(),
        real.observations(),
        real.cells(),
        real.rankings(),
        real.refinements(),
        real.fleets(),
        List.of(new FleetConvergence(gap.run(), gap.dispatch(), gap.measure(), sizes)));
  }

  private static Chart chart(Analysis analysis) {
    return Told.charts(analysis, RateOutput.TITLE).get(0);
  }

  @Test
  void theGapIsTheMeanOfAbsoluteDifferencesAndARunWithoutAPolicyIsNamed() {
    Analysis analysis = analyse("{'vehicles': [400, 10], 'seeds': 8}");
    double objective = analysis.cells().get(0).first().objective();
    List<Double> costs = analysis.fleets().get(0).bySeed(FleetFigure.COST);
    JsonNode rates = Told.json(analysis).get("rates");

    assertThat(costs).anyMatch(cost -> cost < objective).anyMatch(cost -> cost > objective);
    assertThat(rates.findValuesAsText("vehicles")).containsExactly("10", "400", "10", "400");
    assertThat(rates.at("/1/mean").asDouble())
        .isCloseTo(
            costs.stream().mapToDouble(c -> Math.abs(c - objective)).sum() / 8, within(1e-12));
    assertThat(rates.at("/3/mean").asDouble())
        .isEqualTo(analysis.fleets().get(0).mean(FleetFigure.MEAN_FIELD).value());
    assertThat(Latex.of(Told.document(analysis)))
        .contains("No curve is drawn for peak-pricing, crash");
  }

  @Test
  void everyDocumentHasTheBarsTheRateAndThePlateau() throws IOException {
    Analysis analysis = planted(2, 0.1, 1, 0.1, 0.01, 0.01, 0.01);
    String page = Files.readString(HtmlPage.write(Told.document(analysis), folder));
    JsonNode rates = Told.json(analysis).get("rates");

    assertThat(
            List.of(
                Markdown.of(Told.document(analysis)),
                Latex.of(Told.document(analysis)).replace("$\\pm$", "±"),
                page))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("1.00 ± 0.04", "10 to 1,000 vehicles, then flattens", "not diffuse"));
    assertThat(Latex.of(Told.document(analysis)))
        .contains("ymode=log", "y explicit", "(100,0.1) -= (0,0.01) += (0,0.01)")
        .contains("forget plot] coordinates {\n(10,1)\n(1000,0.01)\n}");
    assertThat(page.replaceAll("\\s", "")).contains("[100.0,0.1,0.09,0.11]");
    assertThat(rates.findValues("fitted"))
        .extracting(JsonNode::isNull)
        .containsExactly(false, false, false, true, true);
    assertThat(rates.at("/0/flattens").asBoolean()).isTrue();
  }

  @Test
  void oneSeedHasNoBarsAndWhatHasNoLogarithmIsLeftOut() {
    Analysis analysis = planted(1, Double.NaN, 0, 1, Double.NaN, 0.1);

    assertThat(chart(analysis).json().at("/series/0/points"))
        .hasToString("[[100.0,1.0],[10000.0,0.1]]");
    assertThat(Latex.of(Told.document(analysis)))
        .contains("no error bars", "neither drawn nor fitted", "rate 0.50 (error unknown)")
        .doesNotContain("y explicit");
  }

  @Test
  void aFlatCurveHasNoFitAndItsBarsStayAboveZero() {
    Chart chart = chart(planted(2, 1, 1, 1));

    assertThat(chart.json().get("series")).hasSize(1);
    assertThat(chart.json().at("/series/0/points/0")).hasToString("[10.0,1.0,0.1,2.0]");
    assertThat(chart.caption()).endsWith("no steady fall.");
  }

  @Test
  void oneSizeHasNoSection() {
    assertThat(Latex.of(Told.document(analyse("{'vehicles': 10}"))))
        .doesNotContain(RateOutput.TITLE);
  }
}
