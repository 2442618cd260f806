package org.fleetproof.compare.regress;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.study.analysis.FleetMeans;
import org.fleetproof.compare.study.analysis.Statistics;
import org.fleetproof.model.check.Verdicts;
import org.fleetproof.model.simulation.Dispatch;

/**
 * A simulated figure's mean over the seeds, and how far it may move either way.
 *
 * @param bySeed the figure on each fleet, if there are several
 */
record Allowance(
    String dispatch,
    int vehicles,
    FleetFigure figure,
    double value,
    double allowance,
    List<Double> bySeed) {
  private static final double CONFIDENCE = 0.99;

  /**
   * Each figure with its first allowance. Two optimal policies may round a few vehicles
   * differently, hence the terms in 1/n; the rest lets their optimal choices differ.
   */
  static Stream<Allowance> of(FleetMeans fleet) {
    double vehicle = 1.0 / fleet.vehicles();
    return FleetFigure.GUARDED.stream()
        .filter(fleet::has)
        .map(
            figure -> {
              double value = fleet.mean(figure).value();
              double allowance =
                  switch (figure) {
                    case MISSED -> 0.005 + 2 * vehicle;
                    case SWITCHES -> 0.05 * value + 4 * vehicle;
                    case MEAN_FIELD -> 0.2 * value + vehicle;
                    case BREACHES -> 0.2 * value;
                    case COST ->
                        0.01 * Math.abs(value)
                            + Verdicts.size(fleet.run().moneyScale(), value) * vehicle;
                    default ->
                        throw new IllegalStateException(
                            figure + " is guarded, but has no allowance");
                  };
              List<Double> bySeed = fleet.seeds() > 1 ? fleet.bySeed(figure) : List.of();
              return new Allowance(
                  fleet.dispatch(), fleet.vehicles(), figure, value, allowance, bySeed);
            });
  }

  /** Whether the figure means something only for vehicles that follow a policy. */
  boolean followsPolicy() {
    return figure == FleetFigure.MEAN_FIELD
        || Stream.of(Dispatch.values())
            .anyMatch(rule -> rule.followsPolicy() && rule.label().equals(dispatch));
  }

  /** The same figure of the same fleet. */
  Optional<Allowance> counterpartIn(List<Allowance> others) {
    return others.stream()
        .filter(o -> o.dispatch.equals(dispatch) && o.vehicles == vehicles && o.figure == figure)
        .findFirst();
  }

  /**
   * The allowance with room for noise. A new run meets the same fleets, so the noise is that of the
   * differences seed by seed. It counts up to three standard errors of the stored mean, or an
   * erratic change would excuse itself.
   */
  double against(Allowance now) {
    if (bySeed.size() < 2) {
      return allowance;
    }
    double scatter = 3 * Statistics.Mean.of(sample()).standardError();
    return allowance
        + (now.bySeed.size() == bySeed.size()
            ? Math.min(scatter, Statistics.pairedMargin(sample(), now.sample(), CONFIDENCE))
            : scatter);
  }

  private double[] sample() {
    return bySeed.stream().mapToDouble(Double::doubleValue).toArray();
  }

  boolean admits(Allowance now) {
    // The stored value has six digits.
    return Math.abs(now.value - value) <= against(now) + 1e-5 * Math.abs(value);
  }

  /** Whether the allowance is narrow enough that passing it means something. */
  boolean tests(Allowance now, double moneyScale) {
    double widest =
        switch (figure) {
          case COST -> 0.05 * Verdicts.size(moneyScale, value);
          case MISSED -> 0.02;
          case MEAN_FIELD -> Math.max(0.02, 0.5 * value);
          default -> 0.5 * Math.max(1, value);
        };
    return against(now) <= widest;
  }

  /** Keeps the allowance, which may have been set by hand. */
  Allowance updatedBy(Allowance now, boolean sameModel) {
    return sameModel && admits(now)
        ? this
        : new Allowance(dispatch, vehicles, figure, now.value, allowance, now.bySeed);
  }

  String name() {
    return figure.field() + " of " + vehicles + " vehicles under " + dispatch + " dispatch";
  }
}
