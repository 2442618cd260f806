package org.fleetproof.compare.study.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.fleetproof.compare.study.Studies;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisTest {
  private static final double STOPS = -1;
  private static final double LIES = -2;

  @TempDir Path folder;

  /** A solver that takes these times in turn, or fails in a quarter of a second. */
  private static Solver taking(String name, double... seconds) {
    AtomicInteger next = new AtomicInteger();
    return Studies.altered(
        name,
        (problem, answer) -> {
          double time = seconds[next.getAndIncrement()];
          if (time > 0) {
            return answer.withOwnSeconds(time);
          }
          return Studies.dearer(problem, answer, 1e-3)
              .withStatus(time == LIES ? Status.OPTIMAL : Status.LIMIT)
              .withOwnSeconds(0.25);
        });
  }

  /*
   * problem     1    2     3      4
   * a           1    7     stops  stops     ratios 1, 7/3
   * b           3    3     15     lies      ratios 3, 1, 1
   * best        1    3     15     none
   */
  private Ranking example(String limit) {
    String keys =
        "'cases': ['tiny.json'], 'solvers': ['a', 'b'], 'shiftSeconds': 1, 'vary': {'pricePerKwh': "
            + Studies.prices(4)
            + "}";
    return Studies.analyse(
            Studies.write(folder, keys + limit),
            taking("a", 1, 7, STOPS, STOPS),
            taking("b", 3, 3, 15, LIES))
        .rankings()
        .get(0);
  }

  @Test
  void profilesMatchAnExampleWorkedOutOnPaper() {
    Ranking ranking = example("");

    assertThat(ranking.profiles())
        .containsExactly(
            new PerformanceProfile(
                "a",
                List.of(
                    new PerformanceProfile.Rise(1, 0.25),
                    new PerformanceProfile.Rise(7.0 / 3, 0.5))),
            new PerformanceProfile(
                "b",
                List.of(new PerformanceProfile.Rise(1, 0.5), new PerformanceProfile.Rise(3, 0.75))),
            new PerformanceProfile("virtual best", List.of(new PerformanceProfile.Rise(1, 0.75))));
    assertThat(ranking.timeProfiles().get(2).steps())
        .containsExactly(
            new PerformanceProfile.Rise(1, 0.25),
            new PerformanceProfile.Rise(3, 0.5),
            new PerformanceProfile.Rise(15, 0.75));
    assertThat(ranking.standings())
        .extracting(Ranking.Standing::certifiedRate)
        .containsExactly(0.5, 0.75, 0.75);
    assertThat(ranking.standings())
        .extracting(Ranking.Standing::falseClaimRate)
        .containsExactly(0.0, 0.25, 0.0);
    assertThat(ranking.standings())
        .extracting(Ranking.Standing::quickestRate)
        .containsExactly(0.25, 0.5, 0.75);
  }

  @Test
  void meansCountAFailureAtTheTimeLimit() {
    // Shifted by 1, the products are 2·8·64·64 = 2^16, 4·4·16·64 = 2^14 and 2·4·16·64 = 2^13.
    assertMeans(example(", 'timeLimitSeconds': 63"), 16, 14, 13);
  }

  @Test
  void withoutALimitAFailureCountsAsTheLongestTime() {
    // 2·8·16·16 = 2^12, 4·4·16·16 = 2^12 and 2·4·16·16 = 2^11.
    assertMeans(example(""), 12, 12, 11);
  }

  private static void assertMeans(Ranking ranking, double... powersOfTwo) {
    assertThat(ranking.standings().stream().mapToDouble(Ranking.Standing::meanSeconds).toArray())
        .containsExactly(
            Arrays.stream(powersOfTwo).map(power -> Math.pow(2, power / 4) - 1).toArray(),
            within(1e-12));
  }

  @Test
  void repeatsGiveTheirMedianAndMustAllBeCertified() {
    Path file =
        Studies.write(folder, "'cases': ['tiny.json'], 'solvers': ['a', 'b'], 'repeats': 4");

    List<Repeats> cells =
        Studies.analyse(file, taking("a", 9, 1, 2, 4), taking("b", 1, STOPS, LIES, 1)).cells();

    assertThat(cells.get(0).medianSeconds()).isEqualTo(3);
    assertThat(cells)
        .extracting(cell -> cell.worst().verdict())
        .containsExactly(Verdict.CERTIFIED, Verdict.REFUTED);
  }

  @Test
  void aMeanHasItsStandardError() {
    // Deviations −2, −1, 3: variance 14/2, and 7/3 for the mean.
    Statistics.Mean mean = Statistics.Mean.of(new double[] {1, 2, 6});

    assertThat(mean.value()).isEqualTo(3);
    assertThat(mean.standardError()).isCloseTo(Math.sqrt(7.0 / 3), within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 4, 1, 3", "1, 2, 4, 2, -3", "2, 3, 10, 0.5, 1", "1, 8, 9, 1.7, -0.2"})
  void extrapolationRecoversAPowerLawOnAnyThreeGrids(
      int coarse, int middle, int fine, double order, double factor) {
    int[] refines = {coarse, middle, fine};
    double[] optima =
        Arrays.stream(refines).mapToDouble(k -> 5 + factor * Math.pow(k, -order)).toArray();

    Extrapolation fit = Extrapolation.through(refines, optima, 1e-9).orElseThrow();

    assertThat(fit.order()).isCloseTo(order, within(1e-9));
    assertThat(fit.limit()).isCloseTo(5, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 1.5", "1, 2, 4", "1, 2, 3", "1, 1, 1", "1, 1.000002, 1.0000025"})
  void thereIsNoOrderWhereOptimaSwingDivergeOrDrownInNoise(
      double coarse, double middle, double fine) {
    assertThat(
            Extrapolation.through(new int[] {1, 2, 4}, new double[] {coarse, middle, fine}, 1e-6))
        .isEmpty();
  }

  @Test
  void refinementsAreFittedForEachProblemApartAndInAscendingOrder() {
    String keys =
        "'cases': ['tiny.json'], 'solvers': ['dual'], 'tolerances': 1e-8, 'vary': {'refine': [16,"
            + " 4, 8], 'pricePerKwh': [0.1, 0.2]}";

    List<GridConvergence> series =
        Studies.analyse(Studies.write(folder, keys), Solvers.named("dual")).refinements();

    assertThat(series)
        .extracting(GridConvergence::problem)
        .containsExactly("tiny.json pricePerKwh=0.1", "tiny.json pricePerKwh=0.2");
    List<GridConvergence.Level> levels = series.get(1).levels();
    assertThat(levels).extracting(GridConvergence.Level::refine).containsExactly(4, 8, 16);
    double ratio =
        (levels.get(1).optimum() - levels.get(0).optimum())
            / (levels.get(2).optimum() - levels.get(1).optimum());
    assertThat(levels.get(2).order().orElseThrow())
        .isCloseTo(Math.log(ratio) / Math.log(2), within(1e-9));
  }
}
