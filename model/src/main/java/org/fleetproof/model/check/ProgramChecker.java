package org.fleetproof.model.check;

import java.util.List;
import org.fleetproof.model.program.ConicProgram;

/** The residual test for a bare conic program. */
final class ProgramChecker {
  private final ConicProgram program;
  private final double tolerance;
  private final List<Answer> evidence;

  ProgramChecker(ConicProgram program, double tolerance, List<Answer> evidence) {
    this.program = program;
    this.tolerance = tolerance;
    this.evidence = evidence;
  }

  Check check(Answer answer) {
    return Check.uncertified(
        Verdict.SKIPPED,
        Finding.Kind.UNPROVEN,
        "no check yet for " + program.name() + answer.status() + tolerance + evidence);
  }
}
