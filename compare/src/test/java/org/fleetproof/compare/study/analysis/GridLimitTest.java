package org.fleetproof.compare.study.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.compare.study.analysis.GridConvergence.Level;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridLimitTest {
  /** The optima at refinements 1, 2, 4 and so on. */
  private static List<Level> levels(double... optima) {
    int[] refines = IntStream.range(0, optima.length).map(i -> 1 << i).toArray();
    return GridConvergence.levels(refines, optima, optimum -> 1e-6);
  }

  @Test
  void signalTrackingHasNoLimitWhereItsOptimaTurnRound() {
    List<Level> levels = levels(0.02280724, 0.01857990, 0.01854221, 0.01920296, 0.02001712);

    assertThat(levels.get(2).order().orElseThrow()).isCloseTo(6.81, within(0.01));
    assertThat(levels).allMatch(level -> level.limit().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(doubles = {8, -8})
  void theFourthGridGivesTheFirstLimit(double factor) {
    List<Level> levels = levels(5 + factor, 5 + factor / 2, 5 + factor / 4, 5 + factor / 8);

    assertThat(levels.subList(0, 3)).allMatch(level -> level.limit().isEmpty());
    GridLimit limit = levels.get(3).limit().orElseThrow();
    assertThat(new double[] {limit.low(), limit.value(), limit.high()})
        .containsExactly(new double[] {4, 5, 6}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1.25, true",
    "1, 1.35, false",
    "1.35, 1, false",
    "2, 2, false",
    "0.4, 0.4, false",
    "0.55, 0.55, true",
  })
  void ordersMustBeCloseAndFitAFirstOrderScheme(double earlier, double later, boolean given) {
    double second = Math.pow(2, -earlier);
    double third = second * Math.pow(2, -later);

    assertThat(levels(0, 1, 1 + second, 1 + second + third).get(3).limit().isPresent())
        .isEqualTo(given);
  }

  @Test
  void limitsMustLieCloserTogetherThanTheLastOptimumToItsLimit() {
    double[] optima = {6};

    assertThat(GridLimit.agreed(new Extrapolation(1, 4.1), new Extrapolation(1, 5), optima, 0))
        .isPresent();
    assertThat(GridLimit.agreed(new Extrapolation(1, 3.9), new Extrapolation(1, 5), optima, 0))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "5.4, 5.1, true",
    "5.4, 4.9999995, true",
    "5.4, 4.9, false",
    "5.4, 5.6, false",
    "6.1, 5.5, false"
  })
  void aFinerOptimumThatPassesALimitOrTurnsAwayWithdrawsIt(double next, double last, boolean kept) {
    assertThat(levels(13, 9, 7, 6, next, last).get(3).limit().isPresent()).isEqualTo(kept);
  }
}
