package org.fleetproof.compare.study.output;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.PerformanceProfile;
import org.fleetproof.compare.study.analysis.Ranking;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.output.CurveCharts.NamedCurve;
import org.fleetproof.internal.text.Numbers;

/** Draws the performance profiles. */
final class Profiles {
  /** Finer steps than this cannot be seen, and TeX's memory is small. */
  private static final int MOST_STEPS = 200;

  /** The axis ends at least this factor after the last step, so that the step can be seen. */
  private static final double TAIL = 1.2;

  private Profiles() {}

  static Section section(Analysis analysis, CurveCharts charts) {
    Set<String> notes = new LinkedHashSet<>();
    List<Chart> drawn = new ArrayList<>();
    for (Ranking ranking : analysis.rankings()) {
      String at = " at tolerance " + Numbers.plain(ranking.tolerance());
      if (ranking.problems() == 1) {
        notes.add(
            "No profile is drawn: it shows a share of problems, and this study has only one. The"
                + " table of runs has its times.");
      } else if (ranking.standings().stream().allMatch(standing -> standing.certifiedRate() == 0)) {
        notes.add("No profile is drawn" + at + ", where no run is certified.");
      } else {
        List<Repeats> cells = analysis.cellsOf(ranking);
        String note =
            "Shares of %s problems. %s%s"
                .formatted(
                    Text.count(ranking.problems()),
                    Phrases.timeLimit(cells),
                    Phrases.notWarm(cells));
        String ratio = "time / time of the virtual best";
        draw("Performance profile" + at, note, ratio, ranking.profiles(), charts)
            .forEach(drawn::add);
        draw(
                "Problems certified against time" + at,
                note,
                "time (s)",
                ranking.timeProfiles(),
                charts)
            .forEach(drawn::add);
      }
    }
    return CurveCharts.section("Profiles", "profiles.csv", List.copyOf(notes), drawn.stream());
  }

  /**
   * The axis spans whole decades, every curve spans the axis, and each chart has the virtual best.
   */
  private static Stream<Chart> draw(
      String title,
      String note,
      String xLabel,
      List<PerformanceProfile> profiles,
      CurveCharts charts) {
    DoubleSummaryStatistics costs =
        profiles.stream()
            .flatMap(profile -> profile.steps().stream())
            .mapToDouble(PerformanceProfile.Rise::at)
            .summaryStatistics();
    double start = Math.pow(10, Math.floor(Math.log10(costs.getMin())));
    double end = Math.pow(10, Math.ceil(Math.log10(TAIL * costs.getMax())));
    String thinned =
        profiles.stream().anyMatch(profile -> profile.steps().size() >= MOST_STEPS)
            ? " A curve shows at most " + MOST_STEPS + " of its steps; profiles.csv has all."
            : "";
    List<NamedCurve> curves = profiles.stream().map(one -> steps(one, start, end)).toList();
    NamedCurve best = curves.get(curves.size() - 1);
    return charts
        .of(
            title,
            note.strip() + thinned,
            Axis.log(xLabel, start, end),
            Axis.between("share of problems certified", 0, 1),
            Mark.STEPS,
            curves.subList(0, curves.size() - 1))
        .map(chart -> chart.add(best.label(), Mark.UNDERLAY, LineStyle.CONTINUUM, best.points()));
  }

  private static NamedCurve steps(PerformanceProfile profile, double start, double end) {
    List<PerformanceProfile.Rise> steps = profile.steps();
    Stream.Builder<double[]> points = Stream.builder();
    points.add(new double[] {start, profile.shareWithin(start)});
    int stride = steps.size() / MOST_STEPS + 1;
    // Counted so that the last step is among them.
    for (int i = Math.floorMod(steps.size() - 1, stride); i < steps.size(); i += stride) {
      points.add(new double[] {steps.get(i).at(), steps.get(i).share()});
    }
    points.add(new double[] {end, profile.shareWithin(end)});
    return new NamedCurve(profile.solver(), points.build());
  }
}
