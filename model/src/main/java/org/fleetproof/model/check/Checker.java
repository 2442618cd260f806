package org.fleetproof.model.check;

import java.util.List;
import java.util.Optional;
import org.fleetproof.model.check.internal.ProgramChecker;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.internal.proof.Proven;
import org.fleetproof.model.program.Problem;

/** Judges answers. Nothing that a solver says is taken on trust; every figure is recomputed. */
public final class Checker {
  private Checker() {}

  /** Judges an answer by what it holds itself. A bare program's is tested, and not proven. */
  public static Check check(Problem problem, Answer answer, double tolerance) {
    return check(problem, answer, tolerance, List.of());
  }

  /**
   * Judges an answer with the help of others to the same problem. They are not trusted either:
   * their multipliers may give a better bound, and their points, once checked, may disprove a
   * claim.
   */
  public static Check check(
      Problem problem, Answer answer, double tolerance, List<Answer> evidence) {
    return check(problem, answer, tolerance, evidence, Optional.empty());
  }

  /** The same with what has been proven about a bare program. */
  public static Check check(
      Problem problem,
      Answer answer,
      double tolerance,
      List<Answer> evidence,
      Optional<Proven> proven) {
    Check check = judge(problem, answer, tolerance, evidence, proven);
    return evidence.isEmpty() && proven.isEmpty()
        ? check
        : OwnMultipliers.addTo(
            check,
            answer,
            alone ->
                judge(problem, alone, tolerance, List.of(), proven.map(Proven::withoutVectors)));
  }

  /**
   * Judges only whether the answer's point is feasible at the tolerance, whatever it claims. If it
   * is, the verdict is certified, and proves no status.
   */
  public static Check feasibility(Problem problem, Answer answer, double tolerance) {
    Answer point = answer.withStatus(Status.OPTIMAL);
    return problem instanceof FleetModel model
        ? new FleetChecker(model, tolerance, List.of()).feasibility(point)
        : ProgramChecker.feasibility(problem.program(), point, tolerance);
  }

  private static Check judge(
      Problem problem,
      Answer answer,
      double tolerance,
      List<Answer> evidence,
      Optional<Proven> proven) {
    if (answer.status() == Status.UNSUPPORTED) {
      return Check.uncertified(Verdict.SKIPPED, Finding.Kind.UNSUPPORTED, answer.message());
    }
    if (answer.status() == Status.ERROR) {
      return Check.uncertified(Verdict.SKIPPED, Finding.Kind.FAILED, answer.message());
    }
    if (problem instanceof FleetModel model) {
      return new FleetChecker(model, tolerance, evidence).check(answer);
    }
    return ProgramChecker.check(problem.program(), answer, tolerance, evidence, proven);
  }

  /** The answer's policy, or the one that its point on the chain amounts to, if either fits. */
  public static Optional<Policy> policy(FleetModel model, Answer answer) {
    return answer.policyOn(model);
  }

  /** The answer's multipliers on the coupling rows, if it has finite ones that fit the model. */
  public static Optional<double[]> multipliers(FleetModel model, Answer answer) {
    return answer.multipliersOn(model);
  }

  /** The same answer with the x and y that a policy and its multipliers amount to on the matrix. */
  public static Answer onMatrix(Problem problem, Answer answer) {
    return problem instanceof FleetModel model ? Certificate.of(model).onMatrix(answer) : answer;
  }
}
