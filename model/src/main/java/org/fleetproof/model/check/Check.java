package org.fleetproof.model.check;

import java.util.List;
import java.util.OptionalDouble;
import org.fleetproof.internal.Internal;

/** The checker's verdict on one answer, with the figures that it recomputed. */
public final class Check {
  private final Verdict verdict;
  private final Status proven;
  private final Figures figures;
  private final List<Finding> findings;

  /**
   * What was measured; NaN where there was nothing to measure.
   *
   * @param pricedViolation the violations at their multipliers' prices
   */
  @Internal
  public record Figures(
      double objective,
      double lowerBound,
      double violation,
      double residual,
      double pricedViolation) {
    public static final Figures NONE =
        new Figures(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0);
  }

  private Check(Verdict verdict, Status proven, Figures figures, List<Finding> findings) {
    this.verdict = verdict;
    this.proven = proven;
    this.figures = figures;
    this.findings = List.copyOf(findings);
  }

  @Internal
  public static Check certified(Status proven, Figures figures, List<Finding> findings) {
    return new Check(Verdict.CERTIFIED, proven, figures, findings);
  }

  @Internal
  public static Check uncertified(Verdict verdict, Figures figures, List<Finding> findings) {
    return new Check(verdict, Status.LIMIT, figures, findings);
  }

  @Internal
  public static Check uncertified(Verdict verdict, Finding.Kind kind, String message) {
    return uncertified(verdict, Figures.NONE, List.of(new Finding(kind, message)));
  }

  public Verdict verdict() {
    return verdict;
  }

  /** Whether the verdict is certified, and what it certifies is this status. */
  public boolean proves(Status status) {
    return verdict == Verdict.CERTIFIED && proven == status;
  }

  /** The minimised objective: for a fleet, the cost of the policy as the checker rolls it out. */
  public OptionalDouble objective() {
    return present(figures.objective());
  }

  /** For a fleet, a proven bound on the optimum; for a bare program, the dual objective. */
  public OptionalDouble lowerBound() {
    return present(figures.lowerBound());
  }

  /** For a fleet, the worst broken limit in shares; for a bare program, the primal residual. */
  public OptionalDouble violation() {
    return present(figures.violation());
  }

  /** For a fleet, the raw point's worst residual in shares; for a bare program, the dual one. */
  public OptionalDouble residual() {
    return present(figures.residual());
  }

  /** |objective − lowerBound| / max(1, |objective|). */
  public OptionalDouble gap() {
    return present(relative(figures.objective() - figures.lowerBound()));
  }

  /** The worst of gap, violation and residual: the least tolerance that the point would meet. */
  public OptionalDouble error() {
    double worst = Math.max(figures.violation(), figures.residual());
    return present(Math.max(gap().orElse(Double.NaN), worst));
  }

  /**
   * What the broken limits may have saved, relative to max(1, |objective|). While this exceeds the
   * tolerance, a better bound could still show the objective to lie too far below the optimum.
   */
  public double pricedViolation() {
    return figures.pricedViolation() == 0 ? 0 : relative(figures.pricedViolation());
  }

  /** The reasons for the verdict, the weightiest first. */
  public List<Finding> findings() {
    return findings;
  }

  private double relative(double amount) {
    return Math.abs(amount) / Math.max(1, Math.abs(figures.objective()));
  }

  private static OptionalDouble present(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  @Override
  public String toString() {
    return verdict.label() + " " + figures + " " + findings.stream().map(Finding::message).toList();
  }
}
