package org.fleetproof.model.simulation;

import java.util.Map;
import org.fleetproof.fleet.bound.PriceBound;
import org.fleetproof.fleet.dispatch.EagerRule;
import org.fleetproof.fleet.plan.FleetPlanner;
import org.fleetproof.fleet.plan.Replanning;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.check.Verdicts;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.FleetModel;

/** The work of a {@link Scheduling} on one fleet: it plans, proves and replays. */
final class ScheduleSearch {
  /** The part of the bound that its derivation may give up for speed. */
  private static final double LOSS = 5e-5;

  /** A bound this part below the planner's estimate is worth a second search for prices. */
  private static final double SHORT = 0.01;

  private final FleetModel model;
  private final Arrivals fleet;
  private final TimeBudget deadline;
  private final boolean excusing;
  private final Service service;

  /** A schedule, with the bound for those that leave at most so many behind. */
  private record Attempt(ModeOutcome outcome, BillBound bound, int count) {}

  ScheduleSearch(Plans blank, TimeBudget deadline, boolean excusing) {
    model = blank.model();
    fleet = blank.arrivals();
    this.deadline = deadline;
    this.excusing = excusing;
    service = Service.of(blank, excusing);
  }

  /**
   * It first asks that all within reach be served. If the limits forbid that, the nearest schedule
   * shows how many can be, but at penalties that drown the bill. So it plans again for that count.
   */
  JudgedSchedule run() {
    Attempt attempt = plan(service.fewest());
    ModeOutcome best = attempt.outcome;
    if (service.countOf(best) > attempt.count) {
      attempt = plan(service.countOf(best));
      best =
          best.isWithinLimits() && !service.beats(attempt.outcome, best) ? best : attempt.outcome;
    }
    best = excusing ? best : toppedUp(best);
    int count = service.countOf(best);
    BillBound bound = count == attempt.count ? attempt.bound : bound(count);
    return new JudgedSchedule(best, bound, deadline.hasStruck());
  }

  private Attempt plan(int count) {
    Chain chain = service.leaving(count);
    FleetPlanner planner = FleetPlanner.of(chain, fleet, deadline);
    BillBound bound = bound(count, chain, planner);
    Plans plans = new Plans(model, fleet);
    planner.fill(plans, bound.value());
    ModeOutcome outcome = ModeOutcome.planned(plans, 0);
    if (deadline.hasStruck() || !outcome.isWithinLimits()) {
      outcome = orLeastLaxity(outcome);
    }
    if (count == service.most() && !outcome.isWithinLimits() && planner.fitsLimits()) {
      bound = unlessNoneExists(bound);
    }
    return new Attempt(outcome, bound, count);
  }

  /** A search that is cut short can end worse than the simplest rule, which takes no time. */
  private ModeOutcome orLeastLaxity(ModeOutcome found) {
    Plans plans = EagerRule.plans(model, fleet, true);
    ModeOutcome simple = ModeOutcome.planned(plans, 0);
    return service.beats(simple, found) ? simple : found;
  }

  /** A vehicle that must miss its floor costs least if it is left empty, which serves nobody. */
  private ModeOutcome toppedUp(ModeOutcome outcome) {
    Plans plans = outcome.plans();
    int[] behind = outcome.missed() == 0 ? new int[0] : service.leftBehind(outcome.schedule());
    if (behind.length == 0) {
      return outcome;
    }
    int replanned = Replanning.topUp(plans, behind);
    return ModeOutcome.planned(plans, replanned);
  }

  /** A schedule from elsewhere, beside the bound that a search would give it. */
  JudgedSchedule judge(Plans plans) {
    Outcome outcome = Outcome.of(plans);
    BillBound bound = bound(service.countOf(outcome));
    return new JudgedSchedule(outcome, bound, deadline.hasStruck());
  }

  /** The bound for all schedules within the limits. */
  BillBound bound() {
    return bound(service.most());
  }

  private BillBound bound(int count) {
    Chain chain = service.leaving(count);
    return bound(count, chain, FleetPlanner.of(chain, fleet, deadline));
  }

  private BillBound bound(int count, Chain chain, FleetPlanner planner) {
    boolean servesMore = count < service.most();
    PriceBound.Proof proof = prove(model, chain, planner);
    if (chain.blocks().stream().anyMatch(Block::powerVaries) && fallsShort(proof, planner)) {
      FleetPlanner repriced = FleetPlanner.of(chain.necessary(), fleet, deadline);
      PriceBound.Proof other = prove(model, chain, repriced);
      proof = other.value() > proof.value() ? other : proof;
    }
    BillBound bound = new BillBound(proof, servesMore);
    return servesMore || planner.fitsLimits() ? bound : unlessNoneExists(bound);
  }

  /**
   * The planner prices each vehicle's extreme power, but a proof may count only one instant. Where
   * a limit is dear, that difference outweighs the bill, and the proof needs prices of its own.
   */
  private boolean fallsShort(PriceBound.Proof proof, FleetPlanner planner) {
    double estimate = planner.estimate();
    return planner.fitsLimits()
        && estimate - proof.value() > SHORT * Verdicts.size(model, estimate);
  }

  /** Without costs every schedule bills 0, so a higher bound proves that there is none. */
  private BillBound unlessNoneExists(BillBound bound) {
    FleetModel limits = model.feasibility(Map.of());
    FleetPlanner planner = FleetPlanner.refuting(limits.chain(), fleet, deadline);
    boolean none = prove(limits, limits.chain(), planner).value() > 0;
    return none ? BillBound.NONE_EXISTS : bound;
  }

  private PriceBound.Proof prove(FleetModel priced, Chain chain, FleetPlanner planner) {
    return PriceBound.of(
        chain, fleet, planner.prices(), LOSS * Verdicts.size(priced, planner.estimate()));
  }
}
