package org.fleetproof.compare.study.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.chart.SolverStyles;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.render.HtmlPage;
import org.fleetproof.compare.render.Latex;
import org.fleetproof.compare.render.Markdown;
import org.fleetproof.compare.study.Studies;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a study shows, and what it says of the rest. */
class StudyOutputTest {
  private static final Solver DUAL = Solvers.named("dual");
  private static final String TINY = "'cases': ['tiny.json'], ";

  @TempDir Path folder;

  private Analysis analyse(String keys, Solver... solvers) {
    return Studies.analyse(Studies.write(folder, TINY + keys), solvers);
  }

  private List<String> documents(Analysis analysis) throws IOException {
    return List.of(
        Markdown.of(Told.document(analysis)),
        Latex.of(Told.document(analysis)),
        Files.readString(HtmlPage.write(Told.document(analysis), folder)));
  }

  @Test
  void everyCaseAndToleranceHasItsCurvesAndEveryFloatALabelOfItsOwn() {
    Analysis analysis =
        analyse(
            "'solvers': ['dual'], 'trace': true, 'tolerances': [1e-3, 1e-6], 'vary':"
                + " {'pricePerKwh': "
                + Studies.prices(5)
                + "}",
            DUAL);
    List<String> tex = Latex.of(Told.document(analysis)).lines().toList();

    assertThat(Told.charts(analysis, "Convergence")).hasSize(5 * 2 * 2);
    assertThat(tex).filteredOn(line -> line.startsWith("\\label{fig:error-against")).hasSize(20);
    assertThat(tex)
        .filteredOn(line -> line.startsWith("\\label"))
        .doesNotHaveDuplicates()
        .hasSameSizeAs(
            tex.stream().filter(line -> line.matches("\\\\begin\\{(table|figure)}.*")).toList());
    for (Chart profile : Told.charts(analysis, "Profiles")) {
      assertThat(profile.json().get("series"))
          .allSatisfy(
              curve -> {
                JsonNode points = curve.get("points");
                assertThat(points.get(points.size() - 1).get(0).asDouble())
                    .isEqualTo(profile.json().at("/x/max").asDouble());
              });
    }
  }

  @Test
  void whatIsLeftOutIsNamedWithItsFile() {
    Analysis analysis =
        analyse(
            "'solvers': ['dual'], 'trace': true, 'vary': {'pricePerKwh': "
                + Studies.prices(121)
                + "}",
            DUAL);
    assertThat(new RunTables(analysis, 2000).runs().rows()).hasSize(121);
    assertThat(new RunTables(analysis, 48).runs().note())
        .contains("first 48 of 121 rows", "runs.csv");
    assertThat(Latex.of(Told.document(analysis)))
        .contains("Runs, continued", "first 240 charts", "pricePerKwh=0.0121", "traces.csv has");
  }

  @Test
  void manyCurvesAreSplitOverChartsAndNoTwoInAChartLookAlike() {
    Solver varied = Studies.altered("s", (problem, answer) -> answer);
    Solver crash = Studies.altered("crash", (problem, answer) -> null);
    Analysis analysis =
        analyse(
            "'trace': true, 'solvers': ['crash', {'solver': 's', 'options': {'a': "
                + Studies.prices(23)
                + "}}]",
            varied,
            crash);
    List<Chart> parts = Told.charts(analysis, "Convergence").subList(0, 2);

    assertThat(
            parts.stream()
                .flatMap(chart -> chart.json().findValuesAsText("name").stream())
                .distinct())
        .hasSize(23);
    assertThat(parts)
        .allSatisfy(
            chart -> {
              assertThat(chart.json().findValuesAsText("marker"))
                  .doesNotHaveDuplicates()
                  .doesNotContain("none");
              assertThat(chart.caption()).contains("No point to draw for crash");
            });
  }

  @Test
  void aSolverKeepsItsStyleWhateverItsCompany() {
    List<String> all = Solvers.all().stream().map(Solver::name).toList();
    Map<String, LineStyle> styles = SolverStyles.of(all);

    assertThat(styles.values()).extracting(LineStyle::colour).doesNotHaveDuplicates();
    assertThat(styles.values()).extracting(LineStyle::marker).doesNotHaveDuplicates();
    assertThat(SolverStyles.of(List.of("mine", "ipm", "cp")))
        .containsEntry("ipm", styles.get("ipm"));
    assertThat(SolverStyles.of(List.of("ipm", "mine")).get("mine").colour())
        .isEqualTo(SolverStyles.of(List.of("mine")).get("mine").colour());
  }

  @Test
  void aCurveEndsAtTheFiguresOfItsTable() {
    Iterator<Double> times = List.of(2.0, 0.001, 4.0).iterator();
    Solver uneven = Studies.altered("s", (problem, answer) -> answer.withOwnSeconds(times.next()));

    Repeats cell = analyse("'solvers': ['s'], 'trace': true, 'repeats': 2", uneven).cells().get(0);

    assertThat(cell.trace())
        .hasSizeGreaterThan(1)
        .last()
        .isEqualTo(new RunRecord.TracedError(cell.first().iterations(), 3, cell.first().error()));
    assertThat(cell.trace()).extracting(RunRecord.TracedError::seconds).isSorted();
    assertThat(cell.notWarm()).isFalse();
  }

  @Test
  void sharesStandBesideTheirTimeLimit() throws IOException {
    Analysis analysis =
        analyse("'solvers': ['dual'], 'timeLimitSeconds': 70, 'vary': {'refine': [1, 2]}", DUAL);

    assertThat(documents(analysis)).allMatch(text -> text.contains("The time limit was 70 s."));
    assertThat(Told.charts(analysis, "Profiles").get(0).json().toString())
        .contains("limit was 70 s.");
  }

  @Test
  void aLimitStandsBesideItsRange() throws IOException {
    String keys =
        "'cases': ['peak-pricing'], 'solvers': ['dual'], 'vary': {'refine': [2, 4, 8, 16]}";
    Analysis analysis = Studies.analyse(Studies.write(folder, keys), DUAL);
    JsonNode levels = Told.json(analysis).get("refinement");

    assertThat(documents(analysis))
        .allSatisfy(text -> assertThat(text).containsPattern("2\\.141\\d+ to 2\\.209"));
    assertThat(levels.at("/2/observedOrder").isNumber()).isTrue();
    assertThat(levels.at("/2/extrapolatedOptimum").isNull()).isTrue();
    assertThat(levels.at("/3/extrapolatedOptimum").asDouble())
        .isStrictlyBetween(
            levels.at("/3/limitLow").asDouble(), levels.at("/3/limitHigh").asDouble());
  }

  @Test
  void oneColdProblemHasSizesAFlagAndNoProfileInEveryDocument() throws IOException {
    Analysis analysis = analyse("'solvers': ['dual']", DUAL);
    StudyFiles.write(Records.of(analysis), folder);

    assertThat(documents(analysis))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("1 of 1 times is not warm", "unknowns", "time (s)")
                    .doesNotContain("Performance profile", " ms |", " ms \\\\", " ms<"));
    assertThat(Latex.of(Told.document(analysis))).contains("No profile is drawn");
    assertThat(Told.json(analysis).at("/runs/0/warm").isBoolean()).isTrue();
    assertThat(folder.resolve("runs.csv"))
        .content()
        .contains(",warm,warmth,", ",false,unsettled,SOCP,");
  }

  @Test
  void aReproductionOpensWithThePublishedFiguresAndDrawsItsFleetFromTheStore() throws IOException {
    String keys =
        "'solvers': [{'solver': 'dual', 'maxIterations': 1}], 'simulate': {'vehicles': 10, 'draw':"
            + " {'vehicles': 20}, 'published': [{'vehicles': 10, 'switchesPerVehicle': 7},"
            + " {'vehicles': 99, 'missedShare': 0.5}]}";
    Analysis fresh = analyse(keys, DUAL);

    assertThat(((Table) Told.document(fresh).sections().get(0).parts().get(0)).rows())
        .extracting(row -> row.get(3))
        .containsExactly("7", "0.5");
    assertThat(documents(fresh))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("differs from the published one")
                    .doesNotContain("false claims"));
    assertThat(Studies.run(folder.resolve("study.json"), DUAL).ran()).isZero();
    assertThat(Latex.of(Told.document(analyse(keys, DUAL))))
        .isEqualTo(Latex.of(Told.document(fresh)))
        .contains("Mode shares of the fleet of 20", "Tracking in mode charge");
  }
}
