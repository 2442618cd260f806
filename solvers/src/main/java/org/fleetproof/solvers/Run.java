package org.fleetproof.solvers;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.internal.MatrixTooLarge;
import org.fleetproof.model.program.Problem;

/** One solver's answer to one problem, with its time and the checker's verdict. */
public final class Run {
  private final String solver;
  private final AnswerChecker checker;
  private final Answer answer;
  private final double solveSeconds;
  private final Check check;

  private Run(
      String solver, AnswerChecker checker, Answer answer, double solveSeconds, Check check) {
    this.solver = solver;
    this.checker = checker;
    this.answer = answer;
    this.solveSeconds = solveSeconds;
    this.check = check;
  }

  /** Solves and checks. */
  public static Run of(Solver solver, Problem problem, Settings settings) {
    return of(solver, problem, settings, Monitor.NONE);
  }

  /**
   * Solves and checks. Whatever the solver throws becomes the status {@code ERROR}.
   *
   * @throws InputException if the settings hold an option that the solver does not accept
   */
  public static Run of(Solver solver, Problem problem, Settings settings, Monitor monitor) {
    checkOptions(solver, settings);
    SolveContext context = new SolveContext(problem, settings, monitor);
    Answer answer;
    try {
      Optional<String> unsupported = Admission.whyUnsupported(solver, problem);
      if (unsupported.isPresent()) {
        return judge(
            solver.name(),
            problem,
            settings,
            Answer.of(Status.UNSUPPORTED).withMessage(unsupported.get()),
            0);
      }
      if (solver.readsMatrix()) {
        problem.program();
      }
      context = new SolveContext(problem, settings, monitor);
      answer = Admission.solve(solver, problem, context);
    } catch (InputException e) {
      if (!(e.getCause() instanceof MatrixTooLarge)) {
        throw e.in(solver.name());
      }
      answer = Answer.of(Status.UNSUPPORTED).withMessage(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      answer = Answer.of(Status.ERROR).withMessage("it ran out of memory");
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
      answer = Answer.of(Status.ERROR).withMessage("it threw " + e);
    }
    double seconds = answer.ownSeconds().orElse(context.seconds());
    if (answer.status() == Status.LIMIT && answer.message().isEmpty()) {
      answer = answer.withMessage(context.stopReason());
    }
    return judge(solver.name(), problem, settings, answer, seconds);
  }

  /** Checks an answer that was made elsewhere. */
  public static Run judge(
      String solver, Problem problem, Settings settings, Answer answer, double solveSeconds) {
    AnswerChecker checker = new AnswerChecker(problem, settings);
    return new Run(solver, checker, answer, solveSeconds, checker.judge(answer, List.of()));
  }

  /** Checks only whether the point of such an answer is feasible. */
  public static Run judgeFeasibility(
      String solver, Problem problem, Settings settings, Answer answer) {
    Check check = Checker.feasibility(problem, answer, settings.tolerance());
    return new Run(solver, new AnswerChecker(problem, settings), answer, 0, check);
  }

  /** The answer that a bare program's proof holds, as a run of "exact", if there is a proof. */
  public static Optional<Run> ofProof(Problem problem, Settings settings) {
    return new AnswerChecker(problem, settings)
        .proven()
        .flatMap(Proofs::answer)
        .map(answer -> judge("exact", problem, settings, answer.withSource(Check.PROOF), 0));
  }

  private static void checkOptions(Solver solver, Settings settings) {
    for (String option : settings.options().keySet()) {
      if (!solver.options().containsKey(option)) {
        String known =
            solver.options().keySet().stream().sorted().collect(Collectors.joining(", "));
        throw new InputException(
            solver.name()
                + " has no option \""
                + option
                + "\". "
                + (known.isEmpty() ? "It takes none." : "It takes " + known + "."));
      }
    }
  }

  /** This run, checked again with the help of other answers to the same problem. */
  public Run withEvidence(List<Answer> evidence) {
    return new Run(solver, checker, answer, solveSeconds, checker.judge(answer, evidence));
  }

  /** This run with its verdict left open. */
  public Run doubted(String reason) {
    return new Run(solver, checker, answer, solveSeconds, check.doubted(reason));
  }

  /** The solver's name. */
  public String solver() {
    return solver;
  }

  public Problem problem() {
    return checker.problem;
  }

  public Settings settings() {
    return checker.settings;
  }

  /** What the solver claims. */
  public Answer answer() {
    return answer;
  }

  /** The solver's time with its set-up, and without reading, model building and this check. */
  public double solveSeconds() {
    return solveSeconds;
  }

  /** What is true. */
  public Check check() {
    return check;
  }
}
