package org.fleetproof.model.check;

import java.util.List;
import java.util.stream.Stream;
import org.fleetproof.internal.Internal;

/** The rules from findings to a verdict that hold for every kind of problem. */
@Internal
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

  /** The verdict on an answer whose point cannot be measured. */
  public static Check unusable(Answer answer, Finding fault) {
    Verdict verdict = answer.status() == Status.OPTIMAL ? Verdict.REFUTED : Verdict.SKIPPED;
    return Check.uncertified(verdict, Check.Figures.NONE, afterStopReason(answer, List.of(fault)));
  }

  /** How far a value may lie from this objective. */
  public static double allowance(double tolerance, double objective) {
    return tolerance * Math.max(1, Math.abs(objective));
  }

  private static List<Finding> afterStopReason(Answer answer, List<Finding> findings) {
    if (answer.status() != Status.LIMIT || answer.message().isEmpty()) {
      return findings;
    }
    Finding stopped = new Finding(Finding.Kind.STOPPED, answer.message());
    return Stream.concat(Stream.of(stopped), findings.stream()).toList();
  }
}
