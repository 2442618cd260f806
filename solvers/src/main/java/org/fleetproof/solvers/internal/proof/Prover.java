package org.fleetproof.solvers.internal.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.internal.proof.Proven;
import org.fleetproof.model.internal.proof.Rationals;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ExactProgram;

/** Proves what it can about one program in the time that it has. */
public final class Prover {
  /** More rows, columns and entries than this could not even be set up in a second. */
  private static final double SIZE_PER_SECOND = 1e5;

  /** For each of those: its decimal, its copies in the conditions, and the guesser's own. */
  private static final double BYTES_PER_SIZE = 1500;

  private Prover() {}

  /** What was proven, or nothing if the program is too large to begin on. */
  public static Optional<Proven> prove(ConicProgram program, Guesser guesser, double seconds) {
    double size =
        (double) program.rows()
            + program.columns()
            + program.nonzeros()
            + program.quadratic().nz_length;
    if (size > SIZE_PER_SECOND * seconds
        || BYTES_PER_SIZE * size > (double) Runtime.getRuntime().maxMemory()
        || !ExactProgram.existsFor(program)) {
      return Optional.empty();
    }
    Search search = new Search(program, guesser, new Deadline(seconds));
    try {
      carryOut(search);
    } catch (Deadline.GivenUp | OutOfMemoryError e) {
      // What was proven until then stands.
    }
    return Optional.of(search.proven);
  }

  private static void carryOut(Search search) {
    // Bounds that cross need no multipliers.
    search.proven = search.proven.withConflict(Rationals.of(new double[search.program.rows()]));
    if (search.proven.isSettled()) {
      return;
    }
    Answer guess = search.guess(search.program);
    if (guess.status() == Status.UNBOUNDED) {
      tryRay(search, search.x(guess), search::mendRay);
      guess = search.guess(search.program.withoutObjective());
      if (guess.status() != Status.INFEASIBLE) {
        search.mendPoint(search.x(guess));
      }
    }
    if (guess.status() == Status.INFEASIBLE) {
      tryRay(search, search.y(guess), search::mendConflict);
    }
    if (search.proven.isSettled()) {
      return;
    }
    proveConvex(search);
    if (!search.program.cones().isEmpty()) {
      new Enclosure(search, guess).find();
    } else if (search.proven.isConvex()) {
      search.solve(guess);
    } else {
      search.mendPoint(search.x(guess));
    }
  }

  /** Mends a ray. In cones its noise may keep it out, so there its roundings are tried too. */
  private static void tryRay(Search search, double[] ray, Consumer<double[]> mend) {
    Proven before = search.proven;
    mend.accept(ray);
    double largest = Arrays.stream(ray).map(Math::abs).reduce(Double.MIN_NORMAL, Math::max);
    for (double[] rounded : Search.roundings(ray, largest)) {
      if (search.proven.equals(before) && !search.program.cones().isEmpty()) {
        mend.accept(rounded);
      }
    }
  }

  private static void proveConvex(Search search) {
    search.proven = search.proven.withSquares(List.of());
    if (!search.proven.isConvex()) {
      search.proven =
          search.proven.withSquares(SumOfSquares.rounded(search.exact, search.deadline));
    }
    if (!search.proven.isConvex()) {
      search.proven = search.proven.withSquares(SumOfSquares.exact(search.exact, search.deadline));
    }
  }
}
