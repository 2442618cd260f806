package org.fleetproof.formats.solution;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.ConicProgram;

/** Turns what a solver's file says into an answer in the program's order and signs. */
final class Translation {
  /** The rounding in two sums of the same terms, as a share of the terms. */
  private static final double NOISE = 1e-12;

  private final ConicProgram program;
  private final double tolerance;
  private final Consumer<String> notes;
  private final Placement placement;

  Translation(ConicProgram program, double tolerance, Consumer<String> notes) {
    this.program = program;
    this.tolerance = tolerance;
    this.notes = notes;
    placement = new Placement(program, notes);
  }

  Answer answer(String text) {
    return answer(SolverFiles.list(text, placement));
  }

  Answer answer(Listing listing) {
    Answer claim =
        Answer.of(listing.status)
            .withMessage(
                listing.solver + " reported the status " + Spelling.quote(listing.statusText));
    if (!listing.hasPoint()) {
      return claim;
    }
    double[] x = placement.x(listing);
    Rounding rounding = new Rounding(program, x, listing.precision);
    if (rounding.mayExceed(tolerance)) {
      notes.accept(
          "its values have "
              + listing.precision.digits()
              + " digits, which may be too few for the tolerance "
              + Numbers.plain(tolerance)
              + ". "
              + listing.precision.remedy());
    }
    if (listing.integer && listing.status == Status.OPTIMAL) {
      notes.accept("it is a solution for integer variables, and is judged as one without them.");
    }

    double actual = program.signed(program.objective(x));
    double stated = listing.objective.orElse(actual);
    double slack =
        rounding.ofObjective()
            + listing.objectiveError
            + (listing.precision.error() + NOISE) * Math.abs(stated);
    DoublePredicate states = value -> Math.abs(stated - value) <= slack;
    // Some solvers read a maximisation as the minimisation of its negative, and report that.
    boolean negated = program.maximises() && !states.test(actual) && states.test(-actual);
    Answer answer =
        placement
            .multipliers(listing)
            .map(y -> negated ? y : Arrays.stream(y).map(program::signed).toArray())
            .map(claim::withY)
            .orElse(claim)
            .withX(x);
    // An objective is passed on as a claim only if nothing innocent explains its distance from the
    // point's. Before a solver is done, it may hold a penalty or be a bound.
    boolean explained =
        listing.objective.isEmpty()
            || listing.status != Status.OPTIMAL
            || states.test(actual)
            || negated
            || differsByConstant(states, actual);
    return explained ? answer : answer.withObjective(program.signed(stated));
  }

  /** GLPK reads the constant of an MPS file with the other sign, and drops it from an LP file. */
  private boolean differsByConstant(DoublePredicate states, double actual) {
    double constant = program.signed(program.constant());
    boolean omitted = states.test(actual - constant);
    if (!omitted && !states.test(actual - 2 * constant)) {
      return false;
    }
    notes.accept(
        "its objective has the constant "
            + Numbers.plain(constant)
            + (omitted ? " left out" : " with the other sign, as GLPK reads MPS files")
            + ". That changes no solution, so it is not held against it.");
    return true;
  }
}
