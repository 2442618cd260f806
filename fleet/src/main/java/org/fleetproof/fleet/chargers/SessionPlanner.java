package org.fleetproof.fleet.chargers;

import org.fleetproof.fleet.flow.Flow;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.SessionBound;
import org.fleetproof.model.sessions.SessionModel;

/** Plans for the sessions of one model, and proves how near any schedule is to the best. */
public final class SessionPlanner {
  private final SessionModel model;
  private final Flow flow;

  public SessionPlanner(SessionModel model, TimeBudget budget) {
    this.model = model;
    flow = Flow.solve(model);
  }

  /** The best schedule that it finds; if none keeps the limits, the nearest. */
  public PowerSchedule plan() {
    return PowerSchedule.ofEnergies(model, flow.energiesKwh());
  }

  /** The bounds beside a schedule that has been metered, whoever made it. */
  public SessionProof prove(Metering metering) {
    if (flow.conflict().filter(ray -> SessionBound.provesConflict(model, ray)).isPresent()) {
      return new SessionProof(Double.POSITIVE_INFINITY, model.stays().beyondStaysKwh(), 0);
    }
    SessionModel service = model.at(model.site().withoutCosts()).withPenaltyPerKwh(1);
    double unservedKwh = new SessionBound(service, Flow.solve(service).prices()).value();
    SessionBound bound = new SessionBound(model, flow.prices());
    return new SessionProof(
        bound.value() - metering.derivedPenalty(), Math.max(0, unservedKwh), bound.rounding());
  }
}
