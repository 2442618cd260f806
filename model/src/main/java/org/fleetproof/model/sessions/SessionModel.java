package org.fleetproof.model.sessions;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Sessions;
import org.jspecify.annotations.Nullable;

/**
 * The convex problem of a scenario's sessions, in which a charger draws anything from 0 to its
 * rating. The site's limits hold at every instant, and money follows from each step's mean power.
 * Immutable. It holds nothing for each column, so it is small even where its matrix is not.
 */
public final class SessionModel {
  /** The scale of money is the cost of misplacing this part of the energy. */
  private static final double MISPLACED = 1e-3;

  private final Scenario scenario;
  private final SessionStays stays;
  private final Demands demands;
  private final SiteSteps site;
  private final double[] presentKw;
  private final double unitKw;
  private final boolean servesFirst;
  private final double penaltyPerKwh;
  private @Nullable SessionMatrix matrix;

  /** The sessions on so many steps, which are the scenario's refined so many times. */
  public SessionModel(Scenario scenario, Sessions log, int steps, int refine) {
    this.scenario = scenario;
    stays = new SessionStays(scenario, log, steps, refine);
    demands = new Demands(stays);
    site = new SiteSteps(scenario, steps, divisor());
    presentKw = presentKw(demands, stays.intervals());
    unitKw = DoubleStream.of(presentKw).filter(kw -> kw > 0).max().orElse(1);
    servesFirst = log.unservedPerKwh().isEmpty();
    penaltyPerKwh = log.unservedPerKwh().orElseGet(this::prohibitivePenalty);
  }

  private SessionModel(SessionModel other, SiteSteps site, double penalty, boolean servesFirst) {
    scenario = other.scenario;
    stays = other.stays;
    demands = other.demands;
    presentKw = other.presentKw;
    unitKw = other.unitKw;
    this.site = site;
    this.servesFirst = servesFirst;
    penaltyPerKwh = penalty;
  }

  private static double[] presentKw(Demands demands, Intervals intervals) {
    double[] kw = new double[intervals.count() + 1];
    int[] present = new int[kw.length];
    for (int index = 0; index < demands.count(); index++) {
      Demands.Demand demand = demands.get(index);
      kw[demand.first()] += demand.kw();
      kw[demand.end()] -= demand.kw();
      present[demand.first()]++;
      present[demand.end()]--;
    }
    for (int interval = 0; interval < kw.length; interval++) {
      present[interval] += interval == 0 ? 0 : present[interval - 1];
      double before = interval == 0 ? 0 : kw[interval - 1];
      kw[interval] = present[interval] == 0 ? 0 : before + kw[interval];
    }
    return kw;
  }

  /**
   * A schedule that could deliver more can do so by adding energy to one step alone, since it is a
   * flow. So twice the most that a kWh can cost in any step makes the optimum deliver the most.
   */
  private double prohibitivePenalty() {
    double dearest = 0;
    for (int step = 0; step < site.count(); step++) {
      double tracking = Math.max(0, site.trackingSlope(step, unitKw));
      dearest = Math.max(dearest, Math.abs(site.pricePerKwh(step)) + tracking);
    }
    dearest += site.demandChargePerKw() / site.stepHours();
    return dearest > 0 ? 2 * dearest : 1;
  }

  /** The model of other sessions on the same steps. */
  public SessionModel of(Sessions others) {
    int refine = (int) Math.round(scenario.stepSeconds() / 3600 / site.stepHours());
    return new SessionModel(scenario, others, site.count(), refine);
  }

  /** The same sessions and penalty at another site. */
  public SessionModel at(SiteSteps other) {
    return new SessionModel(this, other, penaltyPerKwh, servesFirst);
  }

  /** The same with a stated penalty. */
  public SessionModel withPenaltyPerKwh(double penalty) {
    return new SessionModel(this, site, penalty, false);
  }

  /** The same sessions within a site's limits, where the only cost is the unserved energy. */
  public SessionModel serviceAt(SiteSteps limits) {
    return at(limits.withoutCosts()).withPenaltyPerKwh(1);
  }

  public Scenario scenario() {
    return scenario;
  }

  public Sessions log() {
    return stays.log();
  }

  public SessionStays stays() {
    return stays;
  }

  public Intervals intervals() {
    return stays.intervals();
  }

  public Demands demands() {
    return demands;
  }

  public SiteSteps site() {
    return site;
  }

  /** What turns the site's money into money for each vehicle: the sessions, or 1 for none. */
  public int divisor() {
    return Math.max(1, stays.count());
  }

  /** The power of all chargers that are in use during an interval. */
  public double presentKw(int interval) {
    return presentKw[interval];
  }

  /** The most of that, or 1 if nobody comes. A broken limit is measured as a share of it. */
  public double unitKw() {
    return unitKw;
  }

  /** Whether the case states no penalty, so that delivering comes before money. */
  public boolean servesFirst() {
    return servesFirst;
  }

  /** The case's penalty, or else one that is derived, and that no bill includes. */
  public double penaltyPerKwh() {
    return penaltyPerKwh;
  }

  /** The penalty on the energy that does not fit the stays. A derived one leaves that out. */
  public double fixedCost() {
    return servesFirst ? 0 : penaltyPerKwh * stays.beyondStaysKwh();
  }

  /** Says that the case has keys on its chargers which this problem leaves aside, if it has. */
  public Optional<String> relaxation() {
    String key = log().switchCost() > 0 ? "switchCost" : "minChargerKw";
    String sentence =
        "Solvers take chargers that draw any power, and so leave sessions."
            + key
            + " aside. 'fleetproof schedule' honours it.";
    return Optional.of(sentence).filter(any -> log().minChargerKw() > 0);
  }

  /** Whether some step costs the square of its distance from a target. */
  public boolean tracks() {
    return IntStream.range(0, site.count()).anyMatch(step -> site.trackingWeight(step) > 0);
  }

  /**
   * What it costs the site to misplace a thousandth of its energy, by the gentlest of its costs; 1
   * if nothing costs anything.
   */
  public double moneyScale() {
    double kwh = IntStream.range(0, demands.count()).mapToDouble(d -> demands.get(d).kwh()).sum();
    double price = 0;
    double weight = 0;
    for (int step = 0; step < site.count(); step++) {
      price += (Math.abs(site.pricePerKwh(step)) + site.exportLossPerKwh(step)) / site.count();
      weight += site.trackingWeight(step) * site.stepHours();
    }
    return DoubleStream.of(
            price * kwh,
            servesFirst ? 0 : penaltyPerKwh * kwh,
            site.demandChargePerKw() * unitKw,
            weight * MISPLACED * unitKw * unitKw)
        .filter(money -> money > 0)
        .map(money -> MISPLACED * money)
        .min()
        .orElse(1);
  }

  /** The map between the model and its matrix. It does not build the matrix. */
  public synchronized SessionMatrix matrix() {
    if (matrix == null) {
      matrix = new SessionMatrix(this);
    }
    return matrix;
  }
}
