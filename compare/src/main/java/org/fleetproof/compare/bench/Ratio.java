package org.fleetproof.compare.bench;

import java.util.List;
import java.util.Optional;
import org.fleetproof.internal.text.Numbers;

/**
 * One solver's median time over another's. A solver that was not certified is counted at the time
 * it stopped, which its time to a certified answer exceeds; so the ratio is then only a bound.
 *
 * @param atLeast whether the numerator was not certified somewhere
 * @param atMost whether the denominator was not certified somewhere
 */
public record Ratio(double value, boolean atLeast, boolean atMost) {
  /** The ratio on one case, if both solvers were timed on it. */
  public static Optional<Ratio> of(Measurement numerator, Measurement denominator) {
    if (numerator.times().isEmpty() || denominator.times().isEmpty()) {
      return Optional.empty();
    }
    double value = numerator.times().get().median() / denominator.times().get().median();
    return Optional.of(new Ratio(value, !numerator.certified(), !denominator.certified()))
        .filter(ratio -> value > 0 && Double.isFinite(value));
  }

  /**
   * The geometric mean over the cases of the ratio of two solvers, given by their positions. Absent
   * unless every case has the ratio: means over different cases cannot be compared.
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
    double meanLog = ratios.stream().mapToDouble(r -> Math.log(r.value)).average().orElseThrow();
    return Optional.of(
        new Ratio(
            Math.exp(meanLog),
            ratios.stream().anyMatch(Ratio::atLeast),
            ratios.stream().anyMatch(Ratio::atMost)));
  }

  /** The value after {@code >} or {@code <} if it is a bound, or {@code ?} if it is neither. */
  public String label() {
    String mark = atLeast && atMost ? "? " : atLeast ? "> " : atMost ? "< " : "";
    return mark + Numbers.rough(value);
  }
}
