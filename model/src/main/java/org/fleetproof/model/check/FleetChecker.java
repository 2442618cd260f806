package org.fleetproof.model.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;

/** The certificate for a fleet model: roll-out, violation, lower bound, proof of infeasibility. */
final class FleetChecker {
  /** Chances this close to valid are rolled out as they are. */
  private static final double ROUNDING = 1e-14;

  /** More than a roll-out's own rounding, as a part of its cost. */
  private static final double COST_ROUNDING = 1e-12;

  private static final Set<Finding.Kind> INFEASIBILITIES =
      Set.of(
          Finding.Kind.MALFORMED, Finding.Kind.RESIDUAL, Finding.Kind.MASS, Finding.Kind.VIOLATION);

  /** The best bound, and the answer whose multipliers give it. */
  private record Bound(double value, Answer source) {}

  private final FleetModel model;
  private final double tolerance;
  private final List<Answer> evidence;

  FleetChecker(FleetModel model, double tolerance, List<Answer> evidence) {
    this.model = model;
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
      Optional<Conflict> proof = Conflict.provenBy(model, source);
      if (proof.isPresent()) {
        Finding conflict = new Finding(Finding.Kind.CONFLICT, proof.get().describe());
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
          "it claims infeasible, but a policy that costs "
              + money(feasible.getAsDouble())
              + " meets every limit within the tolerance");
    }
    return Check.uncertified(
        Verdict.APPROXIMATE,
        Finding.Kind.UNPROVEN,
        "it claims infeasible, but no multipliers prove that");
  }

  private Check checkPoint(Answer answer) {
    Optional<String> malformed = RawPoint.whyMalformed(model, answer);
    if (malformed.isPresent()) {
      return Verdicts.unusable(answer, new Finding(Finding.Kind.MALFORMED, malformed.get()));
    }
    Policy policy = answer.policyOn(model).orElseThrow();
    RawPoint raw =
        answer
            .x()
            .map(x -> RawPoint.ofColumns(model, x, tolerance))
            .orElseGet(() -> RawPoint.ofPolicy(model, policy, tolerance));
    if (Double.isNaN(raw.residual())) {
      return Verdicts.unusable(answer, raw.findings().get(0));
    }
    Rollout rollout =
        Rollout.of(model, raw.residual() > ROUNDING ? policy.normalised(model) : policy);
    if (!Double.isFinite(rollout.objective())) {
      return Verdicts.unusable(
          answer, new Finding(Finding.Kind.MALFORMED, "its policy has no finite cost"));
    }
    Bound bound = bestBound(answer);
    Check.Figures figures = measure(bound, rollout, raw);

    List<Finding> findings = new ArrayList<>();
    worstBreach(rollout).ifPresent(findings::add);
    findings.addAll(raw.findings());
    distanceFromOptimum(figures).ifPresent(findings::add);
    wrongObjective(answer, rollout.objective()).ifPresent(findings::add);
    double attained = rollout.objective() + COST_ROUNDING * Math.abs(rollout.objective());
    return Verdicts.onPoint(answer, figures, findings)
        .withProof(Proof.BOUND, bound.value, rollout.violation() == 0 ? attained : Double.NaN)
        .withBoundFrom(answer, bound.source);
  }

  private Bound bestBound(Answer answer) {
    List<Answer> priced =
        withEvidence(answer).filter(source -> source.multipliersOn(model).isPresent()).toList();
    Bound best = new Bound(Double.NEGATIVE_INFINITY, answer);
    for (Answer source : priced.isEmpty() ? List.of(answer) : priced) {
      double value =
          BestResponse.lowerBound(
              Minorant.of(model, source), multipliers(source), BestResponse.Observer.NONE);
      best = value > best.value ? new Bound(value, source) : best;
    }
    return best;
  }

  private double[] multipliers(Answer source) {
    return source.multipliersOn(model).orElseGet(() -> new double[model.rows().size()]);
  }

  private Check.Figures measure(Bound bound, Rollout rollout, RawPoint raw) {
    double[] best = multipliers(bound.source);
    double saved = 0;
    for (int row = 0; row < best.length; row++) {
      saved += Math.abs(best[row]) * rollout.violation(row);
    }
    return new Check.Figures(
        rollout.objective(),
        bound.value,
        rollout.violation(),
        raw.residual(),
        saved,
        model.moneyScale());
  }

  private Optional<Finding> worstBreach(Rollout rollout) {
    return IntStream.range(0, model.rows().size())
        .filter(row -> rollout.violation(row) > tolerance)
        .boxed()
        .max(Comparator.comparingDouble(rollout::violation))
        .map(
            row ->
                new Finding(
                    Finding.Kind.VIOLATION,
                    LimitWording.breach(model, row, rollout.rowValue(row))));
  }

  private Optional<Finding> distanceFromOptimum(Check.Figures figures) {
    double objective = figures.objective();
    double gap = objective - figures.lowerBound();
    if (Math.abs(gap) <= allowance(objective)) {
      return Optional.empty();
    }
    String cost = "its cost " + money(objective) + " is ";
    if (gap < 0) {
      return Optional.of(
          new Finding(
              Finding.Kind.SUBOPTIMAL,
              cost
                  + Numbers.rough(-gap)
                  + " below the proven bound "
                  + money(figures.lowerBound())
                  + ", which only a broken limit allows"));
    }
    double known = Math.max(cheapestFeasible(true).orElse(objective), figures.lowerBound());
    if (objective - known > allowance(objective)) {
      return Optional.of(
          new Finding(
              Finding.Kind.SUBOPTIMAL,
              cost
                  + Numbers.rough(objective - known)
                  + " above the "
                  + money(known)
                  + " of a policy that meets every limit"));
    }
    return Optional.of(
        new Finding(
            Finding.Kind.UNPROVEN,
            cost
                + Numbers.rough(gap)
                + " above the best proven bound "
                + money(figures.lowerBound())));
  }

  /** One that stopped short may also report the objective of its raw point. */
  private Optional<Finding> wrongObjective(Answer answer, double rolledOut) {
    if (answer.objective().isEmpty()) {
      return Optional.empty();
    }
    double claimed = answer.objective().getAsDouble();
    Predicate<Double> agrees = value -> Math.abs(claimed - value) <= allowance(value);
    if (agrees.test(rolledOut)
        || (answer.status() == Status.LIMIT
            && answer.x().map(x -> model.program().objective(x)).filter(agrees).isPresent())) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            Finding.Kind.OBJECTIVE,
            "it claims the objective "
                + money(claimed)
                + ", but its policy costs "
                + money(rolledOut)));
  }

  /**
   * The least cost among the evidence's policies that meet every limit at the tolerance.
   *
   * @param priced whether to add back what the multipliers say that its violations saved
   */
  private OptionalDouble cheapestFeasible(boolean priced) {
    FleetChecker alone = new FleetChecker(model, tolerance, List.of());
    return evidence.stream()
        .map(source -> alone.checkPoint(source.withStatus(Status.LIMIT)))
        .filter(
            check ->
                check.violation().orElse(Double.NaN) <= tolerance && check.objective().isPresent())
        .mapToDouble(
            check -> {
              double objective = check.objective().orElseThrow();
              return objective + (priced ? check.pricedViolation() * check.objectiveSize() : 0);
            })
        .min();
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
