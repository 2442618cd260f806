package org.fleetproof.model.check.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Finding;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.check.Verdicts;
import org.fleetproof.model.program.ConicProgram;

/**
 * The residual test for a bare conic program, on the original unscaled data. A point passes when
 * its primal and dual residuals are small row by row and column by column, and their effect on the
 * objective, together with the gap, is within the tolerance too.
 */
public final class ProgramChecker {
  /** The given multipliers only estimate the true prices of a breach, so these are doubled. */
  private static final double PRICE_MARGIN = 2;

  /** A point without multipliers disproves a claim only if it is feasible but for rounding. */
  private static final double EXACT = 1e-12;

  /**
   * Multipliers are believed only near a solution: both residuals of the point that they came with
   * must be below this, however loose the tolerance. Random ill-scaled LPs stall with residuals of
   * 5·10⁻³ and a closed gap, 20% from the optimum.
   */
  private static final double NEAR = 1e-5;

  private final ProgramData data;
  private final ConicProgram program;
  private final double tolerance;
  private final List<Answer> evidence;

  /** A point with the multipliers that came with it, or with zeros. */
  private record Pair(PrimalPoint primal, DualPoint dual) {
    double savings() {
      return PRICE_MARGIN * primal.savings(dual);
    }
  }

  public ProgramChecker(ConicProgram program, double tolerance, List<Answer> evidence) {
    this.program = program;
    this.tolerance = tolerance;
    this.evidence = evidence;
    data = new ProgramData(program);
  }

  public Check check(Answer answer) {
    return switch (answer.status()) {
      case INFEASIBLE -> checkInfeasible(answer);
      case UNBOUNDED -> checkUnbounded(answer);
      default -> checkPoint(answer);
    };
  }

  private Check checkInfeasible(Answer answer) {
    Optional<String> conflict = new Rays(data).infeasibility(answer).or(this::knownConflict);
    if (conflict.isPresent()) {
      return proven(Status.INFEASIBLE, conflict.get());
    }
    return witnesses(answer).stream()
        .findFirst()
        .map(
            pair ->
                falseStatus(
                    "infeasible, but a point with the objective "
                        + shown(pair.primal.objective)
                        + " meets every constraint"))
        .orElseGet(() -> unproven("infeasible, but no multipliers prove that"));
  }

  private Check checkUnbounded(Answer answer) {
    Optional<String> conflict = knownConflict();
    if (conflict.isPresent()) {
      return falseStatus("unbounded, but " + conflict.get());
    }
    if (new Rays(data).descends(answer) || knownDescent()) {
      return knowsFeasiblePoint()
          ? proven(
              Status.UNBOUNDED,
              "from a feasible point, the objective improves without end along a ray")
          : Check.uncertified(
              Verdict.APPROXIMATE,
              Finding.Kind.RAY_ONLY,
              "a ray shows that there is no optimum, but no point is known to be feasible");
    }
    return witnesses(answer).stream()
        .filter(this::passes)
        .findFirst()
        .map(pair -> falseStatus("unbounded, but the optimum is " + shown(pair.primal.objective)))
        .orElseGet(() -> unproven("unbounded, but no ray proves that"));
  }

  private Check checkPoint(Answer answer) {
    Optional<String> malformed = PrimalPoint.whyMalformed(program, answer);
    if (malformed.isPresent()) {
      return Verdicts.unusable(answer, new Finding(Finding.Kind.MALFORMED, malformed.get()));
    }
    Pair own = measure(answer);
    PrimalPoint point = own.primal;
    if (!Double.isFinite(point.objective) || !Double.isFinite(point.violation())) {
      return Verdicts.unusable(
          answer, new Finding(Finding.Kind.MALFORMED, "x is so large that its sums overflow"));
    }
    List<Pair> witnesses = witnesses(answer);
    Pair priced = new Pair(point, bestMultipliers(own, witnesses));
    List<Finding> findings = new ArrayList<>();
    noOptimum().ifPresent(findings::add);
    point.breach(tolerance).ifPresent(findings::add);
    beaten(point, witnesses).or(() -> lackOfProof(priced, answer)).ifPresent(findings::add);
    wrongObjective(answer, point.objective).ifPresent(findings::add);
    DualPoint dual = priced.dual;
    // The zeros that stand in for a missing y are not shown as a bound unless they are one.
    double bound =
        dual.residual() <= tolerance || answer.y().isPresent() ? dual.bound() : Double.NaN;
    return Verdicts.onPoint(
        answer,
        new Check.Figures(
            point.objective, bound, point.violation(), dual.residual(), priced.savings()),
        findings);
  }

  private Pair measure(Answer answer) {
    PrimalPoint primal = new PrimalPoint(data, answer.x().orElseThrow());
    double[] y = DualPoint.multipliers(program, answer).orElseGet(() -> new double[program.rows()]);
    return new Pair(primal, new DualPoint(data, primal, y));
  }

  /** The other answers' points that pass the test themselves, or are exactly feasible. */
  private List<Pair> witnesses(Answer answer) {
    return points()
        .filter(other -> !other.equals(answer))
        .map(this::measure)
        .filter(pair -> pair.primal.violation() <= EXACT || passes(pair))
        .toList();
  }

  private boolean passes(Pair pair) {
    double allowance = allowance(pair.primal.objective);
    return pair.dual.worstResidual() <= Math.min(tolerance, NEAR)
        && closesGap(pair)
        && pair.savings() <= allowance;
  }

  /** The optimum lies between the two, so the gap counts against the one that is nearer to 0. */
  private boolean closesGap(Pair pair) {
    double objective = pair.primal.objective;
    double bound = pair.dual.bound();
    return Math.abs(objective - bound) <= Math.min(allowance(objective), allowance(bound));
  }

  /** Its own multipliers if they pass, else those of the witness with the highest bound. */
  private DualPoint bestMultipliers(Pair own, List<Pair> witnesses) {
    if (passes(own)) {
      return own.dual;
    }
    return witnesses.stream()
        .filter(this::passes)
        .map(Pair::dual)
        .max(Comparator.comparingDouble(DualPoint::bound))
        .orElse(own.dual);
  }

  /** How a witness shows the objective to be too far from the optimum, on either side. */
  private Optional<Finding> beaten(PrimalPoint point, List<Pair> witnesses) {
    double allowance = allowance(point.objective);
    for (Pair witness : witnesses) {
      double attained = witness.primal.objective + witness.savings();
      if (point.objective - attained > allowance) {
        return distance(
            Finding.Kind.SUBOPTIMAL, point, attained, "of a point that meets every constraint");
      }
      if (passes(witness) && witness.dual.bound() - point.objective > allowance) {
        return distance(
            Finding.Kind.SUBOPTIMAL,
            point,
            witness.dual.bound(),
            "that bounds every feasible point");
      }
    }
    return Optional.empty();
  }

  private Optional<Finding> lackOfProof(Pair pair, Answer answer) {
    double allowance = allowance(pair.primal.objective);
    if (!(pair.dual.residual() <= tolerance)) {
      return Optional.of(
          new Finding(
              Finding.Kind.UNPROVEN,
              DualPoint.multipliers(program, answer).isPresent()
                  ? pair.dual.describeResidual()
                  : "it gives no y with a finite multiplier for each of the "
                      + program.rows()
                      + " rows"));
    }
    if (!Double.isFinite(pair.dual.bound())) {
      return Optional.of(
          new Finding(Finding.Kind.UNPROVEN, "a column that no row stops still improves it"));
    }
    if (!closesGap(pair)) {
      return distance(
          Finding.Kind.UNPROVEN, pair.primal, pair.dual.bound(), "of the dual objective");
    }
    if (!(pair.savings() <= allowance)) {
      return Optional.of(
          new Finding(
              Finding.Kind.UNPROVEN,
              "at the multipliers' prices, its residuals may move the objective by "
                  + Numbers.rough(pair.savings())));
    }
    if (pair.primal.violation() <= tolerance && pair.dual.worstResidual() > NEAR) {
      return Optional.of(
          new Finding(
              Finding.Kind.UNPROVEN,
              "its multipliers are believed only with residuals below "
                  + Numbers.plain(NEAR)
                  + ", and it has one of "
                  + Numbers.rough(pair.dual.worstResidual())));
    }
    return Optional.empty();
  }

  private Optional<Finding> distance(
      Finding.Kind kind, PrimalPoint point, double other, String what) {
    double excess = program.signed(point.objective - other);
    return Optional.of(
        new Finding(
            kind,
            "its objective "
                + shown(point.objective)
                + " is "
                + Numbers.rough(Math.abs(excess))
                + (excess > 0 ? " above the " : " below the ")
                + shown(other)
                + " "
                + what));
  }

  private Optional<Finding> wrongObjective(Answer answer, double objective) {
    double claimed = answer.objective().orElse(objective);
    if (Math.abs(claimed - objective) <= allowance(objective)) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            Finding.Kind.OBJECTIVE,
            "it claims the objective " + shown(claimed) + ", but its x gives " + shown(objective)));
  }

  private Optional<Finding> noOptimum() {
    return knownConflict()
        .or(() -> knownDescent() ? Optional.of("a ray improves it without end") : Optional.empty())
        .map(reason -> new Finding(Finding.Kind.FALSE_STATUS, "there is no optimum: " + reason));
  }

  private Optional<String> knownConflict() {
    return claiming(Status.INFEASIBLE)
        .flatMap(other -> new Rays(data).infeasibility(other).stream())
        .findFirst();
  }

  private boolean knowsFeasiblePoint() {
    return points()
        .anyMatch(
            other ->
                new PrimalPoint(data, other.x().orElseThrow()).violation()
                    <= Math.min(tolerance, NEAR));
  }

  /** The evidence whose x is a point that can be measured. */
  private Stream<Answer> points() {
    return evidence.stream()
        .filter(other -> other.status() != Status.UNBOUNDED)
        .filter(other -> PrimalPoint.whyMalformed(program, other).isEmpty());
  }

  private boolean knownDescent() {
    return claiming(Status.UNBOUNDED).anyMatch(new Rays(data)::descends);
  }

  private Stream<Answer> claiming(Status status) {
    return evidence.stream().filter(other -> other.status() == status);
  }

  private static Check proven(Status status, String reason) {
    return Check.certified(
        status, Check.Figures.NONE, List.of(new Finding(Finding.Kind.CONFLICT, reason)));
  }

  private static Check falseStatus(String claim) {
    return Check.uncertified(Verdict.REFUTED, Finding.Kind.FALSE_STATUS, "it claims " + claim);
  }

  private static Check unproven(String claim) {
    return Check.uncertified(Verdict.APPROXIMATE, Finding.Kind.UNPROVEN, "it claims " + claim);
  }

  private double allowance(double objective) {
    return Verdicts.allowance(tolerance, objective);
  }

  private String shown(double minimised) {
    return Numbers.significant(program.signed(minimised), 9);
  }
}
