package org.fleetproof.compare.bench;

import java.util.List;
import java.util.function.Consumer;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.Problem;

/**
 * Times solvers on a case. They take turns, so that a machine that speeds up or slows down does so
 * for all of them.
 *
 * @param rounds the most turns that a solver gets
 * @param budgetSeconds about how long a solver may warm up, and again how long its turns may take
 */
public record Bench(int rounds, double budgetSeconds) {
  public Bench {
    if (rounds < 1) {
      throw new InputException("the number of rounds is " + rounds + ". Give 1 or more.");
    }
    if (!(budgetSeconds > 0 && Double.isFinite(budgetSeconds))) {
      throw new InputException(
          "the budget is " + Numbers.plain(budgetSeconds) + ". Give a number of seconds above 0.");
    }
  }

  /** A measurement for each entrant, in their order. */
  public List<Measurement> time(
      Problem problem, List<Contender> entrants, Consumer<String> progress) {
    List<TimedSolver> timedSolvers =
        entrants.stream().map(entrant -> new TimedSolver(problem, entrant, budgetSeconds)).toList();
    for (TimedSolver timed : timedSolvers) {
      progress.accept("warming up " + timed.name());
      timed.warmUp();
    }
    int[] turns = timedSolvers.stream().mapToInt(timed -> timed.turns(rounds)).toArray();
    for (int round = 0; round < rounds; round++) {
      for (int place = 0; place < turns.length; place++) {
        // The order rotates, so that no solver always inherits the same neighbour's garbage.
        int index = (place + round) % turns.length;
        if (hasTurn(round, turns[index])) {
          TimedSolver timed = timedSolvers.get(index);
          progress.accept("round " + (round + 1) + " of " + rounds + ", " + timed.name());
          timed.takeTurn();
        }
      }
    }
    return timedSolvers.stream().map(TimedSolver::measurement).toList();
  }

  /** Spreads a slow solver's few turns evenly over the rounds. */
  private boolean hasTurn(long round, long turns) {
    return (round + 1) * turns / rounds > round * turns / rounds;
  }
}
