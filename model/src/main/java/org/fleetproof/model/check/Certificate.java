package org.fleetproof.model.check;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fleetproof.model.discrete.FleetModel;

/** How one kind of fleet model measures answers, in money for each vehicle. */
interface Certificate {
  /**
   * What an answer's point really does.
   *
   * @param cost NaN if the point cannot be measured, which the first fault explains
   * @param derivedPenalty what solvers minimise on top of the cost, although nobody pays it
   * @param faults the broken limits and residuals that exceed the tolerance
   * @param saved what its broken limits may have saved, at the prices of some answer
   */
  record Measured(
      double cost,
      double derivedPenalty,
      double violation,
      double residual,
      List<Finding> faults,
      ToDoubleFunction<Answer> saved) {
    static Measured unusable(Finding fault) {
      return new Measured(Double.NaN, 0, Double.NaN, Double.NaN, List.of(fault), any -> 0);
    }

    static Measured malformed(String why) {
      return unusable(new Finding(Finding.Kind.MALFORMED, why));
    }

    double objective() {
      return cost + derivedPenalty;
    }
  }

  static Certificate of(FleetModel model) {
    return SessionCertificate.of(model)
        .map(Certificate.class::cast)
        .orElseGet(() -> new ChainCertificate(model));
  }

  /** What a point is called. */
  String noun();

  Measured measure(Answer answer, double tolerance);

  boolean hasPrices(Answer answer);

  /** The bound on the objective that an answer's prices prove, or else that prices of 0 do. */
  double bound(Answer answer);

  /** Whether the objective is the cost, with no derived penalty whatever the point. */
  boolean boundsCost();

  /** The limits that cannot all be met, if the answer's prices prove that there are such. */
  Optional<String> conflict(Answer answer);

  /** The same answer with the x and y that its point and its prices amount to. */
  Answer onMatrix(Answer answer);
}
