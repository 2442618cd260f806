package org.fleetproof.fleet.chargers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fleetproof.fleet.flow.Flow;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.SessionBound;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SiteSteps;

/**
 * The bounds on all schedules that the chargers can run. They are what prices prove of the problem
 * with {@link WholeChargers}, plus the {@link SwitchBound} or the {@link PackingBound}. A flow only
 * suggests the prices.
 */
final class ChargerBound {
  /** How often the range of penalties is halved, on a logarithmic scale. */
  private static final int HALVINGS = 10;

  private final SessionModel model;
  private final TimeBudget budget;

  /** The convex problem that counts whole chargers, and its optimum. */
  final SessionModel relaxed;

  final Flow flow;

  /** The energy that fits the stays, but not while the chargers fit under maxKw. */
  private final double outOfReachKwh;

  /** A bound on the bill from a convex problem, before and after the switches are counted. */
  private record Priced(SessionModel convex, SessionBound bound, double plain, double bill) {}

  ChargerBound(SessionModel model, TimeBudget budget) {
    this.model = model;
    this.budget = budget;
    relaxed = WholeChargers.relax(model);
    flow = solve(relaxed);
    outOfReachKwh =
        IntStream.range(0, model.stays().count())
            .mapToDouble(s -> model.stays().fitKwh(s) - relaxed.stays().fitKwh(s))
            .sum();
  }

  /** The optimum, or the best flow in the time. */
  Flow solve(SessionModel convex) {
    Flow solved = new Flow(convex);
    solved.searchWhile(() -> !budget.hasPassed());
    return solved;
  }

  boolean provesConflict() {
    SiteSteps site = relaxed.site();
    double slackKw = 4 * Metering.ROUNDING * model.unitKw();
    return IntStream.range(0, site.count())
            .anyMatch(step -> site.leastKw(step) > site.mostKw(step) + slackKw)
        || flow.conflict().filter(ray -> SessionBound.provesConflict(relaxed, ray)).isPresent();
  }

  /** What a schedule's bill is above the bound that needs no further search. */
  double excess(Metering metering) {
    return metering.bill() - priced(relaxed, flow, metering.lackingKwh()).bill;
  }

  SessionProof beside(Metering metering) {
    double beyondKwh = model.stays().beyondStaysKwh();
    double lackingKwh = metering.lackingKwh();
    // A schedule from elsewhere may give a session that is cut more than its share.
    double extraKwh = metering.deliveredKwh() + metering.unservedKwh() - model.stays().needKwh();
    boolean exceeds = extraKwh > 10 * slackKwh();
    if (provesConflict()) {
      boolean escapes = exceeds && metering.isWithinLimits();
      return new SessionProof(
          escapes ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY, beyondKwh, 0);
    }
    double leastKwh = 0;
    Priced best = priced(relaxed, flow, lackingKwh);
    if (lackingKwh > 0) {
      SessionModel service = relaxed.serviceAt(relaxed.site());
      SessionBound bound = new SessionBound(service, solve(service).prices());
      leastKwh = bound.value() - service.fixedCost() + outOfReachKwh;
      if (model.servesFirst() && lackingKwh > leastKwh + slackKwh()) {
        best = atLowerPenalties(best, lackingKwh);
      }
      leastKwh += packing(service, bound, lackingKwh - leastKwh, 0);
    }
    double gap = metering.bill() - best.plain;
    double bill =
        exceeds
            ? best.bill + extraKwh * Arrays.stream(best.bound.prices().need).reduce(0, Math::min)
            : Math.max(
                best.bill,
                best.plain + packing(best.convex, best.bound, gap, model.log().switchCost()));
    // The meter rounds too, and a bound stays true if it is lowered.
    boolean met =
        bill - metering.bill() <= Metering.ROUNDING * Math.max(Math.abs(bill), model.moneyScale());
    return new SessionProof(
        met ? Math.min(bill, metering.bill()) : bill,
        beyondKwh + Math.max(0, leastKwh),
        best.bound.rounding() + Metering.ROUNDING * Math.abs(bill));
  }

  private double slackKwh() {
    return Metering.ROUNDING * model.stays().needKwh();
  }

  private double packing(SessionModel convex, SessionBound bound, double gap, double switchCost) {
    return gap > 1e-6 * convex.moneyScale() && PackingBound.suits(convex)
        ? new PackingBound(convex, bound.prices()).ascend(gap, switchCost, budget)
        : 0;
  }

  /** Without a stated penalty, it holds for the schedules that lack no more than so much. */
  private Priced priced(SessionModel convex, Flow solved, double lackingKwh) {
    SessionBound bound = new SessionBound(convex, solved.prices());
    double beyond = model.servesFirst() ? -convex.penaltyPerKwh() * lackingKwh : model.fixedCost();
    double plain =
        bound.value() - convex.fixedCost() + convex.penaltyPerKwh() * outOfReachKwh + beyond;
    double mayLackKwh = model.servesFirst() ? lackingKwh + slackKwh() : Double.POSITIVE_INFINITY;
    return new Priced(
        convex, bound, plain, plain + SwitchBound.of(convex, bound.prices(), mayLackKwh));
  }

  /** Any penalty gives such a bound. The best is the one at which the flow lacks as much. */
  private Priced atLowerPenalties(Priced soFar, double lackingKwh) {
    Priced best = soFar;
    double high = relaxed.penaltyPerKwh();
    double low = 1e-5 * high;
    for (int halving = 0; halving < HALVINGS && !budget.hasPassed(); halving++) {
      SessionModel convex = relaxed.withPenaltyPerKwh(Math.sqrt(low * high));
      Flow other = solve(convex);
      Priced next = priced(convex, other, lackingKwh);
      best = next.bill > best.bill ? next : best;
      if (Metering.of(convex, other.energiesKwh()).lackingKwh() + outOfReachKwh > lackingKwh) {
        low = convex.penaltyPerKwh();
      } else {
        high = convex.penaltyPerKwh();
      }
    }
    return best;
  }
}
