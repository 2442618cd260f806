package org.fleetproof.model.check;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checker's verdict on one answer, with the figures that it recomputed. */
public final class Check {
  /** The source of a bound, or of an answer, that a proof holds. */
  public static final String PROOF = "proof";

  private final Verdict verdict;
  private final Status proven;
  private final Figures figures;
  private final List<Finding> findings;
  private Proof proof = Proof.NONE;
  private double provenLower = Double.NaN;
  private double provenUpper = Double.NaN;
  private Optional<String> boundFrom = Optional.empty();
  private @Nullable Check own;

  /**
   * What was measured; NaN where there was nothing to measure.
   *
   * @param pricedViolation the violations at their multipliers' prices
   * @param moneyScale a fleet's scale of money; 0 for a bare program, which has none
   */
  public record Figures(
      double objective,
      double lowerBound,
      double violation,
      double residual,
      double pricedViolation,
      double moneyScale) {
    public static final Figures NONE =
        new Figures(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0);

    /** The figures of a bare program. */
    public Figures(
        double objective,
        double lowerBound,
        double violation,
        double residual,
        double pricedViolation) {
      this(objective, lowerBound, violation, residual, pricedViolation, 0);
    }
  }

  private Check(Verdict verdict, Status proven, Figures figures, List<Finding> findings) {
    this.verdict = verdict;
    this.proven = proven;
    this.figures = figures;
    this.findings = List.copyOf(findings);
  }

  public static Check certified(Status proven, Figures figures, List<Finding> findings) {
    return new Check(Verdict.CERTIFIED, proven, figures, findings);
  }

  public static Check uncertified(Verdict verdict, Figures figures, List<Finding> findings) {
    return new Check(verdict, Status.LIMIT, figures, findings);
  }

  public static Check uncertified(Verdict verdict, Finding.Kind kind, String message) {
    return uncertified(verdict, Figures.NONE, List.of(new Finding(kind, message)));
  }

  /**
   * Adds the kind of proof, and the proven bounds on the minimised optimum where they are finite.
   */
  public Check withProof(Proof kind, double lower, double upper) {
    return with(
        verdict,
        findings,
        copy -> {
          copy.proof = kind;
          copy.provenLower = lower;
          copy.provenUpper = upper;
        });
  }

  public Check withBoundFrom(String source) {
    return with(verdict, findings, copy -> copy.boundFrom = Optional.of(source));
  }

  /** Records whose multipliers were used, unless they are the answer's own. */
  public Check withBoundFrom(Answer answer, Answer source) {
    return source.equals(answer) ? this : withBoundFrom(source.source());
  }

  Check withOwnGap(Check alone) {
    return with(verdict, findings, copy -> copy.own = alone);
  }

  Check withFinding(Finding last) {
    return with(verdict, Stream.concat(findings.stream(), Stream.of(last)).toList(), copy -> {});
  }

  /** The same, but left open for a reason that the checker could not see. */
  public Check doubted(String reason) {
    return with(
        Verdict.APPROXIMATE, List.of(new Finding(Finding.Kind.UNPROVEN, reason)), copy -> {});
  }

  /** The same, but not certified if that took another's multipliers. */
  public Check strictly() {
    List<Finding> borrowed =
        findings.stream().filter(f -> f.kind() == Finding.Kind.BORROWED).toList();
    return borrowed.isEmpty() ? this : with(Verdict.APPROXIMATE, borrowed, copy -> {});
  }

  private Check with(Verdict changed, List<Finding> reasons, Consumer<Check> change) {
    Check copy = new Check(changed, proven, figures, reasons);
    copy.proof = proof;
    copy.provenLower = provenLower;
    copy.provenUpper = provenUpper;
    copy.boundFrom = boundFrom;
    copy.own = own;
    change.accept(copy);
    return copy;
  }

  /** The kind of proof that the verdict rests on. */
  public Proof proof() {
    return proof;
  }

  /** The minimised optimum is proven to be at least this. */
  public OptionalDouble provenLower() {
    return present(provenLower);
  }

  /** The minimised optimum is proven to be at most this, by a point that breaks no constraint. */
  public OptionalDouble provenUpper() {
    return present(provenUpper);
  }

  /** Whose {@link #lowerBound()} it is, if not the answer's own: a solver's name, or "proof". */
  public Optional<String> boundFrom() {
    return boundFrom;
  }

  /**
   * The gap that the answer's own multipliers leave, in the measure that is held to the tolerance.
   * For a bare program it is their dual residual, if that is larger.
   */
  public OptionalDouble ownGap() {
    Check alone = own == null ? this : own;
    double residual = alone.proof == Proof.BOUND ? 0 : alone.figures.residual();
    return present(Math.max(alone.judgedGap().orElse(Double.NaN), residual));
  }

  /** Whether a finding is of this kind. */
  public boolean has(Finding.Kind kind) {
    return findings.stream().anyMatch(finding -> finding.kind() == kind);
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

  /**
   * For a fleet, a proven bound on the optimum; for a bare program that too, or else the dual
   * objective.
   */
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

  /**
   * |objective − lowerBound| / max(1, |objective|), which is absolute below an objective of 1. A
   * bare program is judged by it.
   */
  public OptionalDouble gap() {
    return present(distance() / Math.max(1, Math.abs(figures.objective())));
  }

  /**
   * |objective − lowerBound| / |objective|, which is the same in any currency. A fleet is judged by
   * it, with its scale of money in place of an objective that is nearer to 0.
   */
  public OptionalDouble relativeGap() {
    double size = Math.max(figures.moneyScale(), Math.abs(figures.objective()));
    return present(distance() == 0 ? 0 : distance() / size);
  }

  /** The gap that is held to the tolerance: {@link #relativeGap} or {@link #gap}. */
  public OptionalDouble judgedGap() {
    return present(distance() / objectiveSize());
  }

  /** What the tolerance is a share of. See {@link Verdicts#size}. */
  public double objectiveSize() {
    return Verdicts.size(figures.moneyScale(), figures.objective());
  }

  /**
   * The least tolerance that the point would meet: the worst of the gap that it is judged by, its
   * violation and its residual.
   */
  public OptionalDouble error() {
    return present(error(objectiveSize()));
  }

  /**
   * What the broken limits may have saved, relative to what the gap is judged against. While this
   * exceeds the tolerance, a better bound could still show the objective to lie too far below the
   * optimum.
   */
  public double pricedViolation() {
    return figures.pricedViolation() == 0
        ? 0
        : Math.abs(figures.pricedViolation()) / objectiveSize();
  }

  /**
   * Whether this point has less error than another. Both gaps count against the smaller objective,
   * or a point that is far too dear could pass for the nearer one.
   */
  public boolean hasLessErrorThan(Check other) {
    double size = Math.min(objectiveSize(), other.objectiveSize());
    return error().isPresent() && (other.error().isEmpty() || error(size) < other.error(size));
  }

  private double error(double size) {
    return Math.max(distance() / size, Math.max(figures.violation(), figures.residual()));
  }

  /** The reasons for the verdict, the weightiest first. */
  public List<Finding> findings() {
    return findings;
  }

  private double distance() {
    return Math.abs(figures.objective() - figures.lowerBound());
  }

  private static OptionalDouble present(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  @Override
  public String toString() {
    return verdict.label() + " " + figures + " " + findings.stream().map(Finding::message).toList();
  }
}
