package org.fleetproof.solvers.ecos;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalLong;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The search, on a made-up ECOS with a letter for each iterate: c if it is certified and - if not;
 * C and _ for the same when an iteration limit hides the iterate.
 */
class FirstCertifiedTest {
  private static final Attempt WHOLE = new Attempt(1000, 1, OptionalLong.empty());

  /** Its own measure halves in each iteration, and meets a margin of 1 at the last. */
  private static EcosRun run(String iterates, Attempt attempt) {
    int own = iterates.length() - (int) (Math.log(attempt.margin()) / Math.log(2));
    int stop = (int) Math.max(1, Math.min(own, attempt.iterationLimit().orElse(own)));
    int shown = stop;
    while (stop < own && "C_".indexOf(iterates.charAt(shown - 1)) >= 0) {
      shown--;
    }
    boolean certified = "cC".indexOf(iterates.charAt(shown - 1)) >= 0;
    Answer given =
        Answer.of(stop < own ? Status.LIMIT : Status.OPTIMAL)
            .withX(new double[] {shown})
            .withIterations(stop)
            .withOwnSeconds(stop);
    return EcosRun.judge(attempt, given, claim -> certified);
  }

  @ParameterizedTest
  @CsvSource({
    "c, 1",
    "cccccc, 1",
    "-----------c, 12",
    "-------------cccccccc, 14",
    "-------c--cccccccccc, 8",
    "----c--c--c-cccc, 5",
    "--------___CCccc, 12",
    "--------____cccc, 13",
    "----------CCCCCC, 11"
  })
  void findsTheFirstCertifiedIterateAndItsOwnTime(String iterates, long first) {
    EcosRun found = FirstCertified.before(run(iterates, WHOLE), attempt -> run(iterates, attempt));

    assertThat(found.certified()).isTrue();
    assertThat(found.iterations()).isEqualTo(first);
    assertThat(found.answer().ownSeconds()).hasValue((double) first);
    assertThat(run(iterates, found.attempt()).iterations()).isEqualTo(first);
  }

  @Test
  void keepsTheCertifiedRunWhenEveryOtherFails() {
    EcosRun whole = run("----cccc", WHOLE);

    EcosRun found =
        FirstCertified.before(
            whole, attempt -> EcosRun.judge(attempt, Answer.of(Status.ERROR), claim -> true));

    assertThat(found).isSameAs(whole);
  }
}
