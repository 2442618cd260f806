package org.fleetproof.fleet.chargers;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fleetproof.fleet.flow.Flow;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.PowerSchedule.Draw;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SiteSteps;

/**
 * Plans for the sessions of one model, and proves how near any schedule is to the best. It lays out
 * the flow of the problem that counts whole chargers. Where that falls short of the bound, or
 * switches often, it searches on from there.
 */
public final class SessionPlanner {
  /** A bill within this part of the bound is left as it is. */
  private static final double TOLERANCE = 1e-7;

  /** With more switches than this for each session, the search looks for fewer. */
  private static final double CALM_SWITCHES = 3;

  /** More sessions than this are too many for a search to help. */
  private static final int MOST_SEARCHED = 100_000;

  /** If a higher peak than the flow's costs more than this part of the bill, it starts again. */
  private static final double OVERPAID = 0.005;

  private final SessionModel model;
  private final TimeBudget budget;

  private final ChargerBound bound;

  /** A schedule, with what it comes to. */
  private record Candidate(PowerSchedule schedule, Metering metering, double breachKw) {}

  public SessionPlanner(SessionModel model, TimeBudget budget) {
    this.model = model;
    this.budget = budget;
    bound = new ChargerBound(model, budget);
  }

  /** The bounds beside a schedule that has been metered, whoever made it. */
  public SessionProof prove(Metering metering) {
    return bound.beside(metering);
  }

  /** The best schedule that it finds; if none keeps the limits, the nearest. */
  public PowerSchedule plan() {
    boolean conflict = bound.provesConflict() || bound.flow.conflict().isPresent();
    SessionModel possible = conflict ? nearestPossible(bound.relaxed) : bound.relaxed;
    double[] energiesKwh = (conflict ? bound.solve(possible) : bound.flow).energiesKwh();
    PowerSchedule first = FlowLayout.of(possible, energiesKwh);
    int sessions = model.stays().count();
    if (model.log().minChargerKw() == 0
        || sessions > MOST_SEARCHED
        || model.stays().needKwh() == 0) {
      return first;
    }
    Candidate best = meter(first);
    if (isOptimal(best)) {
      boolean calm =
          model.log().switchCost() > 0 || best.metering.switches() <= CALM_SWITCHES * sessions;
      Candidate calmer = calm ? best : search(best, true);
      return isOptimal(calmer) ? calmer.schedule : first;
    }
    if (!conflict && Double.isFinite(model.log().minChargerKw())) {
      // On and off is one way to run these chargers, and its layout often loses less.
      SessionModel whole =
          WholeChargers.relax(model.of(model.log().withMinChargerKw(Double.POSITIVE_INFINITY)));
      Flow flow = bound.solve(whole);
      if (flow.conflict().isEmpty()) {
        best = better(best, meter(FlowLayout.of(whole, flow.energiesKwh())));
      }
    }
    double peakKw = best.metering.peakKw();
    for (int more = 0; more < 2 && pulsesCost() && !budget.hasPassed(); more++) {
      Flow whole = bound.solve(underWholePeak(possible, peakKw, more));
      if (whole.conflict().isEmpty()) {
        best = better(best, meter(FlowLayout.of(possible, whole.energiesKwh())));
      }
    }
    double flowPeakKw = Metering.of(possible, energiesKwh).peakKw();
    Candidate found = better(search(best, false), best);
    double overpaid = model.site().demandChargePerKw() * (found.metering.peakKw() - flowPeakKw);
    if (overpaid > OVERPAID * Math.abs(found.metering.bill())) {
      found = better(found, search(trimmed(best, flowPeakKw), false));
    }
    return found.schedule;
  }

  /** Without the draws that pass a peak. The search then raises it only as far as it must. */
  private Candidate trimmed(Candidate start, double peakKw) {
    SiteSteps site = model.site();
    PowerSchedule.Builder kept = PowerSchedule.builder(start.schedule.sessions());
    for (int session = 0; session < start.schedule.sessions(); session++) {
      for (Draw draw : start.schedule.of(session)) {
        int end = (int) Math.min(site.count(), Math.ceil(draw.toHour() / site.stepHours()));
        if (IntStream.range((int) (draw.fromHour() / site.stepHours()), end)
            .allMatch(
                step ->
                    site.baseKw(step) + start.metering.meanKw(step)
                        <= peakKw + Metering.ROUNDING * model.unitKw())) {
          kept.add(session, draw.fromHour(), draw.toHour(), draw.kw());
        }
      }
    }
    return meter(kept.build());
  }

  private Candidate search(Candidate start, boolean optimal) {
    return budget.hasPassed()
        ? start
        : meter(new Rescheduling(model, start.schedule, optimal).run(budget));
  }

  /** Limits that can be kept: no power where the base load is too high, and what minKw can get. */
  private SessionModel nearestPossible(SessionModel convex) {
    SiteSteps site = convex.site();
    SiteSteps open = site.withMostKw(step -> Math.max(0, site.mostKw(step)));
    SiteSteps filling =
        open.withLeastKw(step -> 0)
            .withMostKw(step -> Math.min(open.mostKw(step), site.leastKw(step)));
    SessionModel service = convex.serviceAt(filling);
    Metering reached = Metering.of(service, bound.solve(service).energiesKwh());
    return convex.at(
        open.withLeastKw(
            step -> (1 - Metering.ROUNDING / 100) * Math.max(0, reached.lowestKw(step))));
  }

  /** Under a peak that is not a whole number of chargers, one must switch in every step. */
  private boolean pulsesCost() {
    return model.log().switchCost() > 0 && model.site().demandChargePerKw() > 0;
  }

  /** Limited to the chargers of mean rating that fit under a peak, and so many more. */
  private SessionModel underWholePeak(SessionModel convex, double peakKw, int more) {
    SiteSteps site = convex.site();
    double kw =
        IntStream.range(0, model.log().count())
            .mapToDouble(model.log()::chargerKw)
            .average()
            .orElseThrow();
    IntToDoubleFunction wholeKw =
        step -> kw * (more + Math.floor((peakKw - site.baseKw(step)) / kw));
    return convex.at(
        site.withMostKw(
            step ->
                Math.max(
                    site.leastKw(step), Math.min(site.mostKw(step), wholeKw.applyAsDouble(step)))));
  }

  private Candidate meter(PowerSchedule schedule) {
    Metering metering = Metering.of(model, schedule);
    double breachKw =
        IntStream.range(0, model.site().count())
            .filter(metering::breaches)
            .mapToDouble(step -> metering.overKw(step) + metering.underKw(step))
            .sum();
    return new Candidate(schedule, metering, breachKw);
  }

  private boolean isOptimal(Candidate candidate) {
    Metering metering = candidate.metering;
    return candidate.breachKw == 0
        && bound.excess(metering)
            <= TOLERANCE * Math.max(Math.abs(metering.bill()), model.moneyScale());
  }

  /** Limits come first, then energy if the case states no penalty, and then money. */
  private Candidate better(Candidate one, Candidate other) {
    double moreLacking = other.metering.lackingKwh() - one.metering.lackingKwh();
    if (Math.abs(other.breachKw - one.breachKw) > Metering.ROUNDING * model.unitKw()) {
      return other.breachKw < one.breachKw ? other : one;
    }
    if (model.servesFirst()
        && Math.abs(moreLacking) > Metering.ROUNDING * model.stays().needKwh()) {
      return moreLacking < 0 ? other : one;
    }
    return other.metering.bill() < one.metering.bill() ? other : one;
  }
}
