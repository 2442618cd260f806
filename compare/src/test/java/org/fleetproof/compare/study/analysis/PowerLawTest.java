package org.fleetproof.compare.study.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fleetproof.compare.study.analysis.PowerLaw.MeanAtSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PowerLawTest {
  private static final double ONE_SEED = Double.NaN;

  /** The fit to means at 10, 100, 1,000 and more vehicles, which have this relative error. */
  private static Optional<PowerLaw> fit(double error, double... means) {
    return PowerLaw.ofFall(
        IntStream.range(0, means.length)
            .mapToObj(
                i ->
                    new MeanAtSize(
                        (int) Math.pow(10, i + 1), new Statistics.Mean(means[i], error * means[i])))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1})
  void aPlantedRateIsRecoveredWithinItsError(double rate) {
    Random random = new Random(1);
    int covered = 0;
    for (int trial = 0; trial < 200; trial++) {
      List<MeanAtSize> sizes =
          IntStream.of(30, 100, 300, 1000, 3000, 10000)
              .mapToObj(
                  n ->
                      new MeanAtSize(
                          n,
                          Statistics.Mean.of(
                              DoubleStream.generate(random::nextGaussian)
                                  .limit(20)
                                  .map(noise -> Math.abs(noise) * Math.pow(n, -rate))
                                  .toArray())))
              .toList();
      covered +=
          (int)
              PowerLaw.ofFall(sizes).stream()
                  .filter(law -> law.standardError() < 0.1)
                  .filter(law -> Math.abs(law.rate() - rate) <= 2 * law.standardError())
                  .count();
    }

    assertThat(covered).isGreaterThanOrEqualTo(180);
  }

  @Test
  void theErrorIsTheLargerOfWhatResidualsAndSeedsImply() {
    // In decades the residuals are 0.1, −0.2 and 0.1, and the sizes lie at −1, 0 and 1.
    double[] means = {Math.pow(10, 0.1), Math.pow(10, -1.2), Math.pow(10, -1.9)};
    PowerLaw law = fit(0.01, means).orElseThrow();

    assertThat(law.rate()).isCloseTo(1, within(1e-12));
    assertThat(law.at(100)).isCloseTo(0.1, within(1e-12));
    assertThat(law.standardError()).isCloseTo(Math.sqrt(0.06 / 2), within(1e-12));
    assertThat(fit(0.8, means).orElseThrow().standardError())
        .isCloseTo(0.8 / Math.log(10) / Math.sqrt(2), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, ONE_SEED})
  void aPlateauAtEitherEndIsLeftOut(double error) {
    PowerLaw law = fit(error, 1, 1, 0.1, 0.01, 1e-3, 1.1e-3, 0.9e-3).orElseThrow();

    assertThat(law.rate()).isCloseTo(1, within(1e-12));
    assertThat(law.sizes())
        .extracting(MeanAtSize::vehicles)
        .containsExactly(100, 1000, 10000, 100000);
  }

  @Test
  void thereIsNoRateWithoutASteadyFall() {
    assertThat(fit(0.01, 1, 0.95, 0.9, 0.85)).as("a plateau").isEmpty();
    assertThat(fit(0.01, 1, 0.1, 0.1, 0.1)).as("a single drop").isEmpty();
    assertThat(fit(0.01, 1, 2, 4)).as("a rise").isEmpty();
    assertThat(fit(0.5, 1, 0.5)).as("noise").isEmpty();
    assertThat(fit(0.01, 1)).as("one size").isEmpty();
  }

  @Test
  void twoSizesHaveAnErrorOnlyFromTheirSeeds() {
    assertThat(fit(ONE_SEED, 1, 0.1).orElseThrow().standardError()).isNaN();
    assertThat(fit(0.1, 1, 0.1).orElseThrow().standardError())
        .isCloseTo(0.1 * Math.sqrt(2) / Math.log(10), within(1e-12));
  }
}
