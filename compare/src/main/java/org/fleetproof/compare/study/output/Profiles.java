package org.fleetproof.compare.study.output;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.PerformanceProfile;
import org.fleetproof.compare.study.analysis.Ranking;
import org.fleetproof.compare.study.output.Plot.Line;
import org.fleetproof.compare.study.output.Plot.Point;
import org.fleetproof.internal.text.Numbers;

/** Draws the performance profiles. */
final class Profiles {
  /** Finer steps than this cannot be seen, and TeX's memory is small. */
  private static final int MOST_STEPS = 200;

  /** The axis ends at least this factor after the last step, so that the step can be seen. */
  private static final double TAIL = 1.2;

  private Profiles() {}

  /** Why a tolerance has no profile. */
  static List<String> notes(Analysis analysis) {
    return analysis.rankings().stream().flatMap(r -> whyNone(r).stream()).distinct().toList();
  }

  private static Optional<String> whyNone(Ranking ranking) {
    if (ranking.problems() == 1) {
      return Optional.of(
          "No profile is drawn: it shows a share of problems, and this study has only one. The"
              + " table of runs has its times.");
    }
    return ranking.standings().stream().allMatch(standing -> standing.certified() == 0)
        ? Optional.of("No profile is drawn" + atTolerance(ranking) + ", where no run is certified.")
        : Optional.empty();
  }

  static Stream<Plot> of(Analysis analysis) {
    return analysis.rankings().stream()
        .filter(ranking -> whyNone(ranking).isEmpty())
        .flatMap(
            ranking -> {
              String note =
                  "Shares of "
                      + Text.count(ranking.problems())
                      + " problems. "
                      + Phrases.timeLimit(analysis.cellsOf(ranking))
                      + WarmthWording.caveat(analysis.cellsOf(ranking));
              return Stream.of(
                  plot(
                      "Performance profile" + atTolerance(ranking),
                      note,
                      "time / time of the virtual best",
                      ranking.profiles()),
                  plot(
                      "Problems certified against time" + atTolerance(ranking),
                      note,
                      "time (s)",
                      ranking.timeProfiles()));
            });
  }

  private static String atTolerance(Ranking ranking) {
    return " at tolerance " + Numbers.plain(ranking.tolerance());
  }

  /** The axis spans whole decades, and every curve spans the axis. */
  private static Plot plot(
      String title, String note, String xLabel, List<PerformanceProfile> profiles) {
    DoubleSummaryStatistics costs =
        profiles.stream()
            .flatMap(profile -> profile.steps().stream())
            .mapToDouble(PerformanceProfile.Rise::at)
            .summaryStatistics();
    double start = Math.pow(10, Math.floor(Math.log10(costs.getMin())));
    double end = Math.pow(10, Math.ceil(Math.log10(TAIL * costs.getMax())));
    boolean thinned = profiles.stream().anyMatch(profile -> profile.steps().size() >= MOST_STEPS);
    return new Plot(
        title,
        note.strip()
            + (thinned
                ? " A curve shows at most " + MOST_STEPS + " of its steps; profiles.csv has all."
                : ""),
        xLabel,
        "share of problems certified",
        Plot.Kind.PROFILE,
        profiles.stream().map(profile -> steps(profile, start, end)).toList());
  }

  private static Line steps(PerformanceProfile profile, double start, double end) {
    List<PerformanceProfile.Rise> steps = profile.steps();
    List<Point> points = new ArrayList<>(List.of(new Point(start, profile.shareWithin(start))));
    int stride = steps.size() / MOST_STEPS + 1;
    // Counted so that the last step is among them.
    for (int i = Math.floorMod(steps.size() - 1, stride); i < steps.size(); i += stride) {
      points.add(new Point(steps.get(i).at(), steps.get(i).share()));
    }
    points.add(new Point(end, profile.shareWithin(end)));
    return new Line(profile.solver(), points);
  }
}
