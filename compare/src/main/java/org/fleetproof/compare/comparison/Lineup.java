package org.fleetproof.compare.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fleetproof.compare.output.Text;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.Ranked;
import org.fleetproof.solvers.internal.hosting.registry.Registry;

/**
 * Who runs in a comparison, in order, and who does not.
 *
 * @param isDefault whether they were chosen for the problem rather than named by the user
 */
public record Lineup(List<Solver> solvers, List<LeftOut> leftOut, boolean isDefault) {
  /** A solver that the default lineup does without, and why. */
  public record LeftOut(String solver, String reason) {}

  /** A solver that takes part on a problem's kind, and the most unknowns in the problem's class. */
  record Candidate(Solver solver, Ranked ranked, long most) {}

  /** Long enough for any solver on the grids it suits, and yet an end to one that hangs. */
  private static final double NAMED_SECONDS = 300;

  /** Lets the limits grow with the problem, and on a slow machine. */
  private static final double FOLLOWER_FACTOR = 5;

  public Lineup {
    solvers = List.copyOf(solvers);
    leftOut = List.copyOf(leftOut);
  }

  /** These solvers and no others. */
  public static Lineup of(List<Solver> solvers) {
    return new Lineup(solvers, List.of(), false);
  }

  /** Those of the available solvers that suit the problem's class and size, the fastest first. */
  public static Lineup suiting(Problem problem, List<Solver> available) {
    List<Solver> chosen = new ArrayList<>();
    List<LeftOut> leftOut = new ArrayList<>();
    List<Solver> others = new ArrayList<>(available);
    for (Candidate candidate : candidates(problem, available)) {
      Solver solver = candidate.solver();
      others.remove(solver);
      whyNot(candidate, problem)
          .ifPresentOrElse(
              reason -> leftOut.add(new LeftOut(solver.name(), reason)), () -> chosen.add(solver));
    }
    for (Solver solver : others) {
      boolean lacksFleet = !solver.readsMatrix() && !(problem instanceof FleetModel);
      String reason = lacksFleet ? "for fleet cases only" : "run only if named with --solvers";
      leftOut.add(new LeftOut(solver.name(), reason));
    }
    return new Lineup(chosen, leftOut, true);
  }

  /** Those that declare a place for the problem's kind, by rank. */
  static List<Candidate> candidates(Problem problem, List<Solver> available) {
    return available.stream()
        .flatMap(
            solver ->
                Registry.shared().ranked(solver.name()).stream()
                    .map(ranked -> new Candidate(solver, ranked, mostUnknowns(ranked, problem))))
        .filter(candidate -> candidate.most() > 0)
        .sorted(Comparator.comparingInt(candidate -> candidate.ranked().rank()))
        .toList();
  }

  private static long mostUnknowns(Ranked ranked, Problem problem) {
    boolean linear = problem.problemClass() == ProblemClass.LP;
    return problem instanceof FleetModel
        ? Math.max(ranked.fleets(), linear ? ranked.linearFleets() : 0)
        : Math.max(ranked.programs(), linear ? ranked.linearPrograms() : 0);
  }

  private static Optional<String> whyNot(Candidate candidate, Problem problem) {
    long most = candidate.most();
    if (most != Ranked.ANY && problem.unknowns() > most) {
      return Optional.of("slow beyond " + Text.count(most) + " unknowns in this class");
    }
    long tracked = candidate.ranked().trackedCones();
    if (tracked != Ranked.ANY && problem.unknowns() > tracked && hasTrackedCones(problem)) {
      return Optional.of(
          "slow beyond " + Text.count(tracked) + " unknowns with both cones and tracking costs");
    }
    return candidate.solver().whyUnsupported(problem);
  }

  private static boolean hasTrackedCones(Problem problem) {
    return problem instanceof FleetModel model
        && model.problemClass() == ProblemClass.SOCP
        && AgreementMeasure.of(model).contains(AgreementMeasure.TRACKING_COST);
  }

  /** The time limit of the next solver, where the user gives none. */
  double timeLimitSeconds(Solver next, List<Run> done) {
    if (!isDefault) {
      return NAMED_SECONDS;
    }
    double least = Registry.shared().ranked(next.name()).orElseThrow().seconds();
    // Until one is certified the comparison cannot pass, so cutting a solver short gains nothing.
    return done.stream()
        .filter(run -> run.check().verdict() == Verdict.CERTIFIED)
        .findFirst()
        .map(run -> Math.max(least, Math.ceil(FOLLOWER_FACTOR * run.solveSeconds())))
        .orElse(NAMED_SECONDS);
  }
}
