package org.fleetproof.compare.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.fleetproof.compare.output.ProofWording;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.Overrunning;
import org.fleetproof.solvers.internal.hosting.worker.JvmState;
import org.jspecify.annotations.Nullable;

/** One solver on one case, while it is warmed up and timed. */
final class TimedSolver {
  /** A quick solver repeats within its turn, so its time is not that of refilling the caches. */
  private static final double TURN_SECONDS = 0.1;

  private final Problem problem;
  private final Contender entrant;
  private final Solver solver;
  private final double budgetSeconds;
  private final List<Double> seconds = new ArrayList<>();
  private Warmth warmth = Warmth.UNSETTLED;
  private @Nullable Run weakest;
  private OptionalInt mostThreads = OptionalInt.empty();
  private double runSeconds;

  TimedSolver(Problem problem, Contender entrant, double budgetSeconds) {
    this.problem = problem;
    this.entrant = entrant;
    solver = Overrunning.forTiming(entrant.solver());
    this.budgetSeconds = budgetSeconds;
  }

  String name() {
    return entrant.solver().name();
  }

  /** Runs until the JIT compiler is quiet. A first run that no warm-up would change is kept. */
  void warmUp() {
    Stopwatch warming = new Stopwatch();
    Run first = run();
    if (entrant.solver() instanceof Overrunning && first.check().verdict() == Verdict.CERTIFIED) {
      // That run held the search, so it does not show how many turns the budget pays for.
      keep(first);
      first = run();
    }
    if (first.answer().status() == Status.UNSUPPORTED) {
      weakest = first;
    } else if (WarmUp.startsAfresh(solver, first)) {
      warmth = Warmth.OWN_PROCESS;
      keep(first);
    } else if (runSeconds > budgetSeconds) {
      warmth = Warmth.LONG_RUN;
      keep(first);
    } else {
      WarmUp warmUp = new WarmUp(Math.max(0, budgetSeconds - warming.seconds() - runSeconds));
      warmth =
          warmUp
              .run(solver, this::run, () -> JvmState.of(solver, problem, entrant.settings()))
              .warmth();
    }
  }

  /** In how many of the rounds it has a turn: as many as its budget pays for. */
  int turns(int rounds) {
    if (weakest != null && seconds.isEmpty()) {
      return 0;
    }
    int affordable = (int) Math.max(1, Math.min(rounds, budgetSeconds / runSeconds));
    return affordable - seconds.size();
  }

  void takeTurn() {
    Stopwatch turn = new Stopwatch();
    do {
      keep(run());
    } while (turn.seconds() < Math.min(TURN_SECONDS, budgetSeconds));
  }

  private Run run() {
    Stopwatch wall = new Stopwatch();
    Run run = Run.of(solver, problem, entrant.settings());
    runSeconds = wall.seconds();
    return run;
  }

  private void keep(Run run) {
    seconds.add(run.solveSeconds());
    mostThreads = IntStream.concat(mostThreads.stream(), run.answer().threads().stream()).max();
    if (weakest == null || weakest.check().verdict() == Verdict.CERTIFIED) {
      weakest = run;
    }
  }

  Measurement measurement() {
    Run run = Objects.requireNonNull(weakest);
    Check check = run.check();
    String caveat = ProofWording.isOnlyTested(check) ? ProofWording.TESTED : "";
    boolean explained = check.verdict() != Verdict.CERTIFIED && !check.findings().isEmpty();

    return new Measurement(
        name(),
        check.verdict(),
        explained ? check.findings().get(0).message() : caveat,
        check.error(),
        run.answer().iterations(),
        mostThreads,
        warmth,
        new Times(seconds));
  }
}
