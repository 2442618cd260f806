package org.fleetproof.compare.bench;

import java.util.List;
import java.util.Optional;
import org.fleetproof.internal.text.Numbers;

/**
 * One solver's median time over another's, as a geometric mean over cases. A solver that was not
 * certified is counted at the time it stopped, which its time to a certified answer exceeds; so the
 * ratio is then only a bound.
 */
public record Ratio(
    String numerator,
    String denominator,
    double geometricMean,
    boolean numeratorCertified,
    boolean denominatorCertified) {

  /** The ratio on one case, if both solvers were timed on it. */
  public static Optional<Ratio> of(Measurement numerator, Measurement denominator) {
    double value = numerator.medianSeconds() / denominator.medianSeconds();
    return Optional.of(
            new Ratio(
                numerator.solver(),
                denominator.solver(),
                value,
                numerator.certified(),
                denominator.certified()))
        .filter(ratio -> value > 0 && Double.isFinite(value));
  }

  /**
   * The mean over the cases for two solvers, given by their positions. Absent unless every case has
   * the ratio: means over different cases cannot be compared.
   */
  public static Optional<Ratio> mean(
      List<List<Measurement>> cases, int numerator, int denominator) {
    List<Ratio> ratios =
        cases.stream()
            .flatMap(row -> of(row.get(numerator), row.get(denominator)).stream())
            .toList();
    if (ratios.size() < cases.size()) {
      return Optional.empty();
    }
    double meanLog =
        ratios.stream().mapToDouble(r -> Math.log(r.geometricMean)).average().orElseThrow();
    return Optional.of(
        new Ratio(
            ratios.get(0).numerator,
            ratios.get(0).denominator,
            Math.exp(meanLog),
            ratios.stream().allMatch(Ratio::numeratorCertified),
            ratios.stream().allMatch(Ratio::denominatorCertified)));
  }

  /** The value after {@code >} or {@code <} if it is a bound, or {@code ?} if it is neither. */
  public String label() {
    String mark =
        numeratorCertified
            ? (denominatorCertified ? "" : "< ")
            : (denominatorCertified ? "> " : "? ");
    return mark + Numbers.rough(geometricMean);
  }
}
