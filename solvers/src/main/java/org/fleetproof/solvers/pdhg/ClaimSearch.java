package org.fleetproof.solvers.pdhg;

import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.internal.BestPoint;

/**
 * Asks the checker about the point and the rays. There is no second, cheaper test to disagree with
 * it; the questions are spaced so that they cost little and come at most a twentieth late.
 */
final class ClaimSearch {
  /** A check costs about as much as this many iterations. */
  private static final int SHORTEST_WAIT = 64;

  private static final int WAIT_DIVISOR = 20;

  /** Rays are dearer to check and rarely there, so they are tried at one check in so many. */
  private static final int RAY_INTERVAL = 4;

  private final BestPoint points;
  private final SolveContext context;
  private final SaddleProblem scaled;
  private final HalpernIteration method;
  private long nextCheck = 1;
  private int checks;

  ClaimSearch(
      Problem problem, SolveContext context, SaddleProblem scaled, HalpernIteration method) {
    points = new BestPoint(problem, context);
    this.context = context;
    this.scaled = scaled;
    this.method = method;
  }

  /** The certified answer, if a check is due and finds one. Allocates only when one is due. */
  Optional<Answer> test(long iteration) {
    if (iteration < nextCheck) {
      return Optional.empty();
    }
    nextCheck = iteration + Math.max(SHORTEST_WAIT, iteration / WAIT_DIVISOR);
    return points
        .offer(current())
        .or(() -> ++checks % RAY_INTERVAL == 0 ? certifiedRay() : Optional.empty());
  }

  Answer current() {
    return Answer.of(Status.LIMIT).withX(scaled.x(method.point())).withY(scaled.y(method.point()));
  }

  /** The point with the least error among the present one and those checked. */
  Answer best() {
    points.record(current());
    return points.best();
  }

  private Optional<Answer> certifiedRay() {
    return method.rays().stream()
        .flatMap(
            ray ->
                Stream.of(
                    Answer.of(Status.INFEASIBLE).withY(scaled.y(ray)),
                    Answer.of(Status.UNBOUNDED).withX(scaled.x(ray))))
        .filter(context::certifies)
        .findFirst();
  }
}
