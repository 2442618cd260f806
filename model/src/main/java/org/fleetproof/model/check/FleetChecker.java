package org.fleetproof.model.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Certificate.Measured;
import org.fleetproof.model.discrete.FleetModel;

/** The verdict on an answer to a fleet model, from what its {@link Certificate} measures. */
final class FleetChecker {
  /** More than a roll-out's own rounding, as a part of its cost. */
  private static final double COST_ROUNDING = 1e-12;

  private static final Set<Finding.Kind> INFEASIBILITIES =
      Set.of(
          Finding.Kind.MALFORMED, Finding.Kind.RESIDUAL, Finding.Kind.MASS, Finding.Kind.VIOLATION);

  /** The best bound, and the answer whose multipliers give it. */
  private record Bound(double value, Answer source) {}

  private final FleetModel model;
  private final Certificate certificate;
  private final double tolerance;
  private final List<Answer> evidence;

  FleetChecker(FleetModel model, double tolerance, List<Answer> evidence) {
    this.model = model;
    certificate = Certificate.of(model);
    this.tolerance = tolerance;
    this.evidence = evidence;
  }

  Check check(Answer answer) {
    return switch (answer.status()) {
      case INFEASIBLE -> checkInfeasible(answer);
      case UNBOUNDED ->
          Check.uncertified(
              Verdict.REFUTED,
              Finding.Kind.FALSE_STATUS,
              "it claims unbounded, but shares lie between 0 and 1, so every cost is bounded");
      default -> checkPoint(answer);
    };
  }

  /** Judges only whether the answer's point meets every limit. */
  Check feasibility(Answer answer) {
    Check check = checkPoint(answer);
    return Verdicts.onFeasibility(
        new Check.Figures(
            check.objective().orElse(Double.NaN),
            Double.NaN,
            check.violation().orElse(Double.NaN),
            check.residual().orElse(Double.NaN),
            0),
        check.findings().stream().filter(found -> INFEASIBILITIES.contains(found.kind())).toList());
  }

  private Check checkInfeasible(Answer answer) {
    for (Answer source : withEvidence(answer).toList()) {
      Optional<String> proof = certificate.conflict(source);
      if (proof.isPresent()) {
        Finding conflict = new Finding(Finding.Kind.CONFLICT, proof.get());
        return Check.certified(Status.INFEASIBLE, Check.Figures.NONE, List.of(conflict))
            .withProof(Proof.BOUND, Double.NaN, Double.NaN)
            .withBoundFrom(answer, source);
      }
    }
    OptionalDouble feasible = cheapestFeasible(false);
    if (feasible.isPresent()) {
      return Check.uncertified(
          Verdict.REFUTED,
          Finding.Kind.FALSE_STATUS,
          "it claims infeasible, but a "
              + certificate.noun()
              + " that costs "
              + money(feasible.getAsDouble())
              + " meets every limit within the tolerance");
    }
    return Check.uncertified(
        Verdict.APPROXIMATE,
        Finding.Kind.UNPROVEN,
        "it claims infeasible, but no multipliers prove that");
  }

  private Check checkPoint(Answer answer) {
    Measured point = certificate.measure(answer, tolerance);
    if (Double.isNaN(point.cost())) {
      return Verdicts.unusable(answer, point.faults().get(0));
    }
    Bound bound = bestBound(answer);
    double saved = point.saved().applyAsDouble(bound.source);
    // Without its derived penalty, the bound holds for points that deliver as much as this one.
    double lower = bound.value - point.derivedPenalty();
    Check.Figures figures =
        new Check.Figures(
            point.cost(), lower, point.violation(), point.residual(), saved, model.moneyScale());

    List<Finding> findings = new ArrayList<>(point.faults());
    distanceFromOptimum(point, bound.value).ifPresent(findings::add);
    wrongObjective(answer, point).ifPresent(findings::add);
    double attained = point.cost() + COST_ROUNDING * Math.abs(point.cost());
    boolean feasible = point.violation() == 0;
    return Verdicts.onPoint(answer, figures, findings)
        .withProof(
            Proof.BOUND,
            feasible || certificate.boundsCost() ? lower : Double.NaN,
            feasible && point.derivedPenalty() == 0 ? attained : Double.NaN)
        .withBoundFrom(answer, bound.source);
  }

  private Bound bestBound(Answer answer) {
    List<Answer> priced = withEvidence(answer).filter(certificate::hasPrices).toList();
    Bound best = new Bound(Double.NEGATIVE_INFINITY, answer);
    for (Answer source : priced.isEmpty() ? List.of(answer) : priced) {
      double value = certificate.bound(source);
      best = value > best.value ? new Bound(value, source) : best;
    }
    return best;
  }

  private Optional<Finding> distanceFromOptimum(Measured point, double bound) {
    double objective = point.objective();
    double gap = objective - bound;
    if (Math.abs(gap) <= allowance(point.cost())) {
      return Optional.empty();
    }
    String penalty =
        point.derivedPenalty() > 0 ? ", with a penalty on what it leaves unserved," : "";
    String cost = "its cost " + money(objective) + penalty + " is ";
    if (gap < 0) {
      return Optional.of(
          new Finding(
              Finding.Kind.SUBOPTIMAL,
              cost
                  + Numbers.rough(-gap)
                  + " below the proven bound "
                  + money(bound)
                  + ", which only a broken limit allows"));
    }
    double known = Math.max(cheapestFeasible(true).orElse(objective), bound);
    if (objective - known > allowance(point.cost())) {
      return Optional.of(
          new Finding(
              Finding.Kind.SUBOPTIMAL,
              "%s%s above the %s of a %s that meets every limit"
                  .formatted(
                      cost, Numbers.rough(objective - known), money(known), certificate.noun())));
    }
    return Optional.of(
        new Finding(
            Finding.Kind.UNPROVEN,
            cost + Numbers.rough(gap) + " above the best proven bound " + money(bound)));
  }

  /**
   * It may leave a derived penalty out. One that stopped short may also report the objective of its
   * raw point.
   */
  private Optional<Finding> wrongObjective(Answer answer, Measured point) {
    if (answer.objective().isEmpty()) {
      return Optional.empty();
    }
    double claimed = answer.objective().getAsDouble();
    Predicate<Double> agrees = value -> Math.abs(claimed - value) <= allowance(value);
    if (agrees.test(point.objective())
        || agrees.test(point.cost())
        || (answer.status() == Status.LIMIT
            && answer.x().map(x -> model.program().objective(x)).filter(agrees).isPresent())) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            Finding.Kind.OBJECTIVE,
            "it claims the objective %s, but its %s costs %s"
                .formatted(money(claimed), certificate.noun(), money(point.objective()))));
  }

  /**
   * The least objective among the evidence's points that meet every limit at the tolerance.
   *
   * @param priced whether to add back what the multipliers say that its violations saved
   */
  private OptionalDouble cheapestFeasible(boolean priced) {
    DoubleStream.Builder objectives = DoubleStream.builder();
    for (Answer source : evidence) {
      Measured point = certificate.measure(source, tolerance);
      if (point.violation() <= tolerance) {
        objectives.add(point.objective() + (priced ? point.saved().applyAsDouble(source) : 0));
      }
    }
    return objectives.build().min();
  }

  private Stream<Answer> withEvidence(Answer answer) {
    return Stream.concat(Stream.of(answer), evidence.stream()).distinct();
  }

  private double allowance(double objective) {
    return tolerance * Verdicts.size(model, objective);
  }

  private static String money(double value) {
    return Numbers.significant(value, 9);
  }
}
