package org.fleetproof.compare.output;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Run;

/** A run as users see it. The figures are the checker's, in the sign of the user's objective. */
public final class RunOutput {
  private RunOutput() {}

  /** A minimised value in the sign of the file that the problem came from. */
  public static OptionalDouble inOwnSign(Problem problem, OptionalDouble minimised) {
    return maximises(problem) && minimised.isPresent()
        ? OptionalDouble.of(0 - minimised.getAsDouble())
        : minimised;
  }

  public static boolean maximises(Problem problem) {
    return problem instanceof ConicProgram program && program.maximises();
  }

  public static OptionalDouble objective(Run run) {
    return inOwnSign(run.problem(), run.check().objective());
  }

  /** The bound on the optimum: from below, or from above if the problem maximises. */
  public static OptionalDouble bound(Run run) {
    return inOwnSign(run.problem(), run.check().lowerBound());
  }

  /** The proven bound below the optimum, in the problem's own sign. */
  public static OptionalDouble provenLower(Run run) {
    Check check = run.check();
    return inOwnSign(
        run.problem(), maximises(run.problem()) ? check.provenUpper() : check.provenLower());
  }

  public static OptionalDouble provenUpper(Run run) {
    Check check = run.check();
    return inOwnSign(
        run.problem(), maximises(run.problem()) ? check.provenLower() : check.provenUpper());
  }

  /** Whose bound or ray was used: a solver's name, or "proof". Empty if there is none. */
  public static Optional<String> boundFrom(Run run) {
    Check check = run.check();
    boolean used = check.lowerBound().isPresent() || check.proves(Status.INFEASIBLE);
    return check.boundFrom().or(() -> Optional.of(run.solver())).filter(name -> used);
  }

  /** What {@link #bound} is called. A program's is a true bound only if it comes from a proof. */
  public static String boundName(Run run) {
    if (run.problem() instanceof ConicProgram
        && !run.check().lowerBound().equals(run.check().provenLower())) {
      return "dual objective";
    }
    return maximises(run.problem()) ? "upper bound" : "lower bound";
  }

  /** What {@link Check#judgedGap} is called. That of a bare program is absolute below 1. */
  public static String gapName(Problem problem) {
    return problem instanceof ConicProgram ? "gap" : "relative gap";
  }
}
