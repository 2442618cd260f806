package org.fleetproof.model.check;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Limit;

/**
 * A proof that no policy meets the limits: multipliers whose lower bound is positive although every
 * cost is 0.
 */
public final class Conflict {
  /** Limits with less of the multipliers' weight than this are tried for being needless. */
  private static final double[] NEGLIGIBLE = {1e-1, 1e-3, 1e-6};

  private final FleetModel model;
  private final double bound;
  private final Map<Limit, Double> weights;

  private Conflict(FleetModel model, double bound, Map<Limit, Double> weights) {
    this.model = model;
    this.bound = bound;
    this.weights = weights;
  }

  /** The conflict that the answer's multipliers prove, if they prove one. */
  public static Optional<Conflict> provenBy(FleetModel model, Answer answer) {
    return answer.multipliersOn(model).flatMap(ray -> provenBy(model.feasibility(Map.of()), ray));
  }

  private static Optional<Conflict> provenBy(FleetModel limitsOnly, double[] multipliers) {
    double[] ray = limitsOnly.chain().couplings().admissible(multipliers);
    Optional<Conflict> whole = exactly(limitsOnly, ray);
    if (whole.isEmpty()) {
      return whole;
    }
    Map<Limit, Double> weights = whole.get().weights;
    double heaviest = Collections.max(weights.values());
    for (double negligible : NEGLIGIBLE) {
      double[] pruned = new double[ray.length];
      Arrays.setAll(
          pruned,
          r ->
              weights.getOrDefault(limitsOnly.rows().get(r).limit(ray[r] > 0), 0.0)
                      > negligible * heaviest
                  ? ray[r]
                  : 0);
      Optional<Conflict> smaller = exactly(limitsOnly, pruned);
      if (smaller.isPresent()) {
        return smaller;
      }
    }
    return whole;
  }

  private static Optional<Conflict> exactly(FleetModel limitsOnly, double[] ray) {
    double bound = BestResponse.lowerBound(limitsOnly, ray);
    if (!(bound > 0)) {
      return Optional.empty();
    }
    Map<Limit, Double> weights = new LinkedHashMap<>();
    for (int row = 0; row < ray.length; row++) {
      if (ray[row] != 0) {
        weights.merge(
            limitsOnly.rows().get(row).limit(ray[row] > 0), Math.abs(ray[row]), Double::sum);
      }
    }
    return Optional.of(new Conflict(limitsOnly, bound, weights));
  }

  /** The limits that cannot all be met, in the order of their first steps. */
  public List<Limit> limits() {
    return List.copyOf(weights.keySet());
  }

  /**
   * How far, in shares, one of {@link #limits()} must give way at the least, at each of its steps,
   * if the others stay as they are.
   */
  public double leastSlack(Limit limit) {
    return bound / weights.getOrDefault(limit, 0.0);
  }

  /** Names the limits that conflict. */
  public String describe() {
    return LimitWording.conflict(model, limits());
  }

  /** Says what it means that a limit must give way by so many shares; +∞ if no amount will do. */
  public String describeSlack(Limit limit, double slack) {
    return LimitWording.slack(model, limit, slack);
  }
}
