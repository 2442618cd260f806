package org.fleetproof.model.check;

import java.util.List;
import java.util.stream.Stream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;

/** The rules from findings to a verdict that hold for every kind of problem. */
public final class Verdicts {
  private Verdicts() {}

  /**
   * The verdict on a point. With no finding it is certified. Any finding but a lack of proof
   * refutes a claim of optimality, and a wrong objective refutes whatever the status.
   */
  public static Check onPoint(Answer answer, Check.Figures figures, List<Finding> findings) {
    if (findings.isEmpty()) {
      return Check.certified(Status.OPTIMAL, figures, findings);
    }
    boolean claimsOptimal = answer.status() == Status.OPTIMAL;
    if (findings.stream()
        .map(Finding::kind)
        .anyMatch(
            k -> k == Finding.Kind.OBJECTIVE || (claimsOptimal && k != Finding.Kind.UNPROVEN))) {
      return Check.uncertified(Verdict.REFUTED, figures, findings);
    }
    return Check.uncertified(Verdict.APPROXIMATE, figures, afterStopReason(answer, findings));
  }

  /** The verdict on whether a point is feasible, which certifies no status. */
  public static Check onFeasibility(Check.Figures figures, List<Finding> faults) {
    if (faults.isEmpty()) {
      return Check.certified(Status.LIMIT, figures, faults);
    }
    boolean certain = faults.stream().anyMatch(fault -> fault.kind() != Finding.Kind.UNPROVEN);
    return Check.uncertified(certain ? Verdict.REFUTED : Verdict.APPROXIMATE, figures, faults);
  }

  /** The verdict on an answer whose point cannot be measured. */
  public static Check unusable(Answer answer, Finding fault) {
    Verdict verdict = answer.status() == Status.OPTIMAL ? Verdict.REFUTED : Verdict.SKIPPED;
    return Check.uncertified(verdict, Check.Figures.NONE, afterStopReason(answer, List.of(fault)));
  }

  /**
   * What a tolerance is a share of at this objective: its size, but no less than a fleet's scale of
   * money, or than 1 for a bare program.
   */
  public static double size(Problem problem, double objective) {
    return size(moneyScale(problem), objective);
  }

  /** The same from a scale of money, which is 0 where there is none. */
  public static double size(double moneyScale, double objective) {
    return Math.max(moneyScale > 0 ? moneyScale : 1, Math.abs(objective));
  }

  /** A fleet's scale of money, or 0 for a bare program. */
  public static double moneyScale(Problem problem) {
    return problem instanceof FleetModel model ? model.moneyScale() : 0;
  }

  /** How far a value may lie from this objective of a bare program. */
  public static double allowance(double tolerance, double objective) {
    return tolerance * size(0, objective);
  }

  private static List<Finding> afterStopReason(Answer answer, List<Finding> findings) {
    if (answer.status() != Status.LIMIT || answer.message().isEmpty()) {
      return findings;
    }
    Finding stopped = new Finding(Finding.Kind.STOPPED, answer.message());
    return Stream.concat(Stream.of(stopped), findings.stream()).toList();
  }
}
