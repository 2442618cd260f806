package org.fleetproof.solvers.ecos;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;

/**
 * One run of ECOS, judged.
 *
 * @param answer what may be passed on: it makes a claim only if that is certified
 * @param converged whether ECOS stopped because it met its own tolerance
 */
record EcosRun(Attempt attempt, Answer answer, boolean converged, boolean certified) {
  static EcosRun judge(Attempt attempt, Answer given, Predicate<Answer> certifies) {
    if (!hasPoint(given)) {
      return new EcosRun(attempt, given, false, false);
    }
    boolean converged = given.status() != Status.LIMIT && given.status() != Status.ERROR;
    Answer point = withoutClaims(given, converged);
    // An "inaccurate" exit claims nothing, but its vectors may still prove something.
    Stream<Status> claims =
        converged
            ? Stream.of(given.status())
            : Stream.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
    return claims
        .map(point::withStatus)
        .filter(certifies)
        .findFirst()
        .map(proven -> new EcosRun(attempt, proven.withMessage(""), converged, true))
        .orElse(new EcosRun(attempt, point, converged, false));
  }

  private static Answer withoutClaims(Answer given, boolean converged) {
    String reason =
        converged
            ? "ECOS says "
                + given.status().label()
                + ", which the checker does not confirm at this tolerance"
            : given.message();
    Answer bare =
        Answer.of(Status.LIMIT)
            .withMessage(reason)
            .withIterations(given.iterations())
            .withThreads(1)
            .withOwnSeconds(given.ownSeconds().orElseThrow());
    Answer withX = given.x().map(bare::withX).orElse(bare);
    return given.y().map(withX::withY).orElse(withX);
  }

  private static boolean hasPoint(Answer answer) {
    return answer.x().isPresent() || answer.y().isPresent();
  }

  boolean hasPoint() {
    return hasPoint(answer);
  }

  boolean hasSamePointAs(EcosRun other) {
    return hasPoint()
        && Arrays.equals(answer.x().orElse(null), other.answer.x().orElse(null))
        && Arrays.equals(answer.y().orElse(null), other.answer.y().orElse(null));
  }

  long iterations() {
    return answer.iterations();
  }

  EcosRun withMessage(String text) {
    return new EcosRun(attempt, answer.withMessage(text), converged, certified);
  }
}
