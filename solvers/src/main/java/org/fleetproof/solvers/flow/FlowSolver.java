package org.fleetproof.solvers.flow;

import java.util.Optional;
import org.fleetproof.fleet.flow.Flow;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.SessionCertificate;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.SessionBound;
import org.fleetproof.model.sessions.SessionMatrix;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.Ranked;

/** {@link Flow} on a case of sessions. An iteration tries one peak. */
@Ranked(rank = 5, sessions = Ranked.ANY)
public final class FlowSolver implements Solver {
  @Override
  public String name() {
    return "flow";
  }

  @Override
  public String description() {
    return "Maximum flows in the order of prices: exact, for sessions";
  }

  @Override
  public boolean readsMatrix() {
    return false;
  }

  @Override
  public boolean readsChain() {
    return false;
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    return SessionCertificate.of(problem).isPresent()
        ? Optional.empty()
        : Optional.of("it takes only sessions, with no cost of a user's own");
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    SessionModel model = SessionCertificate.of(problem).orElseThrow().sessions();
    Flow flow = new Flow(model);
    flow.searchWhile(() -> context.proceed(flow.passes(), () -> answer(model, flow)));
    Answer answer = answer(model, flow);
    return answer.status() == Status.LIMIT || context.certifies(answer)
        ? answer
        : answer.withStatus(Status.LIMIT).withMessage("rounding keeps it from getting any closer");
  }

  private static Answer answer(SessionModel model, Flow flow) {
    SessionMatrix matrix = model.matrix();
    if (flow.conflict().isPresent()) {
      SessionBound proof = new SessionBound(SessionBound.limitsOf(model), flow.conflict().get());
      return Answer.of(Status.INFEASIBLE).withY(matrix.multipliers(proof.prices()));
    }
    double[] energiesKwh = flow.energiesKwh();
    Metering metering = Metering.of(model, energiesKwh);
    return Answer.of(flow.isFinished() ? Status.OPTIMAL : Status.LIMIT)
        .withX(matrix.point(energiesKwh, metering))
        .withY(matrix.multipliers(flow.prices()))
        .withObjective(metering.bill() / model.divisor())
        .withIterations(flow.passes())
        .withThreads(1);
  }
}
