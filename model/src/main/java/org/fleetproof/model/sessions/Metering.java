package org.fleetproof.model.sessions;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fleetproof.model.sessions.Demands.Demand;
import org.fleetproof.model.sessions.PowerSchedule.Draw;

/**
 * What the site's meter would record under a schedule, and what that costs. It judges solvers,
 * planners and schedules from elsewhere alike.
 */
public final class Metering {
  /** Powers, energies and hours that differ by no more than this part differ by rounding. */
  public static final double ROUNDING = 1e-9;

  private final SessionModel model;
  private final SiteSteps site;

  /** For each step, the chargers' power together: its mean, its highest and its lowest. */
  private final double[] meanKw;

  private final double[] highestKw;
  private final double[] lowestKw;

  private final CompensatedSum lackingKwh = new CompensatedSum();
  private long switches;
  private OptionalInt belowMinimum = OptionalInt.empty();

  private Metering(SessionModel model) {
    this.model = model;
    site = model.site();
    meanKw = new double[site.count()];
    highestKw = new double[site.count()];
    lowestKw = new double[site.count()];
    Arrays.fill(lowestKw, Double.POSITIVE_INFINITY);
  }

  /** Of a point of the convex problem, which knows neither a least power nor switches. */
  public static Metering of(SessionModel model, double[] energiesKwh) {
    Metering metering = new Metering(model);
    Intervals intervals = model.intervals();
    double[] totalKwh = new double[intervals.count()];
    for (int index = 0; index < model.demands().count(); index++) {
      Demand demand = model.demands().get(index);
      int column = model.demands().column(index);
      metering.lackingKwh.add(demand.kwh());
      for (int interval = demand.first(); interval < demand.end(); interval++, column++) {
        totalKwh[interval] += energiesKwh[column];
        metering.lackingKwh.add(-energiesKwh[column]);
      }
    }
    for (int interval = 0; interval < totalKwh.length; interval++) {
      double hours = intervals.hours(interval);
      metering.record(intervals.step(interval), hours, totalKwh[interval] / hours);
    }
    return metering;
  }

  /** Of real chargers. Their draws must lie within their stays and ratings. */
  public static Metering of(SessionModel model, PowerSchedule schedule) {
    Metering metering = new Metering(model);
    double[] hours = changes(model, schedule);
    double[] changeKw = new double[hours.length];
    int[] changeOn = new int[hours.length];
    for (int session = 0; session < schedule.sessions(); session++) {
      for (Draw draw : schedule.of(session)) {
        int from = Arrays.binarySearch(hours, draw.fromHour());
        int to = Arrays.binarySearch(hours, draw.toHour());
        changeKw[from] += draw.kw();
        changeKw[to] -= draw.kw();
        changeOn[from]++;
        changeOn[to]--;
      }
      metering.addSession(session, schedule);
    }
    double kw = 0;
    for (int at = 0, step = 0, on = 0; at + 1 < hours.length; at++) {
      on += changeOn[at];
      kw = on == 0 ? 0 : kw + changeKw[at];
      step += hours[at] < model.intervals().stepHour(step + 1) ? 0 : 1;
      metering.record(step, hours[at + 1] - hours[at], kw);
    }
    return metering;
  }

  /** The hours at which a step begins or some power changes, ascending. */
  private static double[] changes(SessionModel model, PowerSchedule schedule) {
    DoubleStream.Builder all = DoubleStream.builder();
    IntStream.rangeClosed(0, model.site().count())
        .mapToDouble(model.intervals()::stepHour)
        .forEach(all);
    for (int session = 0; session < schedule.sessions(); session++) {
      schedule.of(session).forEach(draw -> all.add(draw.fromHour()).add(draw.toHour()));
    }
    double[] hours = all.build().sorted().toArray();
    return IntStream.range(0, hours.length)
        .filter(at -> at == 0 || hours[at] > hours[at - 1])
        .mapToDouble(at -> hours[at])
        .toArray();
  }

  /** A charger that stops because its vehicle is served or leaves is not switched off. */
  private void addSession(int session, PowerSchedule schedule) {
    double lacking = model.stays().fitKwh(session);
    double onUntil = Double.NEGATIVE_INFINITY;
    for (Draw draw : schedule.of(session)) {
      lacking -= draw.kwh();
      switches += draw.fromHour() == onUntil ? 0 : 2;
      onUntil = draw.toHour();
      if (belowMinimum.isEmpty()
          && draw.kw() < (1 - ROUNDING) * model.log().minChargerKw(session)) {
        belowMinimum = OptionalInt.of(session);
      }
    }
    boolean served = lacking <= ROUNDING * model.stays().fitKwh(session);
    lackingKwh.add(served ? 0 : lacking);
    if (onUntil >= 0 && (served || onUntil >= model.stays().toHour(session))) {
      switches--;
    }
  }

  private void record(int step, double hours, double kw) {
    meanKw[step] += kw * hours / site.stepHours();
    highestKw[step] = Math.max(highestKw[step], kw);
    lowestKw[step] = Math.min(lowestKw[step], kw);
  }

  /** The chargers' mean power over a step, without the base load. */
  public double meanKw(int step) {
    return meanKw[step];
  }

  /** The most that they draw together at some instant of a step. */
  public double highestKw(int step) {
    return highestKw[step];
  }

  /** The least that they draw together at some instant of a step. */
  public double lowestKw(int step) {
    return lowestKw[step];
  }

  /** How far a step is above maxKw at its worst instant; 0 if it never is. */
  public double overKw(int step) {
    return Math.max(0, highestKw[step] - site.mostKw(step));
  }

  /** The same below minKw. */
  public double underKw(int step) {
    return Math.max(0, site.leastKw(step) - lowestKw[step]);
  }

  /** Whether a step breaks a limit of the site by more than rounding. */
  public boolean breaches(int step) {
    return Math.max(overKw(step), underKw(step)) > ROUNDING * model.unitKw();
  }

  /** The step that is furthest outside the limits, or any if none is. */
  public int worstStep() {
    return IntStream.range(0, site.count())
        .reduce((a, b) -> overKw(b) + underKw(b) > overKw(a) + underKw(a) ? b : a)
        .orElseThrow();
  }

  /** The first session that draws less than its charger can while it is on. */
  public OptionalInt belowMinimum() {
    return belowMinimum;
  }

  /** Whether the site's limits and the chargers' least power are kept at every instant. */
  public boolean isWithinLimits() {
    return belowMinimum.isEmpty() && IntStream.range(0, site.count()).noneMatch(this::breaches);
  }

  /** The site's highest mean power over a step, with its base load. */
  public double peakKw() {
    return IntStream.range(0, site.count()).mapToDouble(this::siteKw).max().orElseThrow();
  }

  public double deliveredKwh() {
    return overSteps(step -> meanKw[step]);
  }

  /** The energy that would fit the stays, and is not delivered. */
  public double lackingKwh() {
    return Math.max(0, lackingKwh.value());
  }

  /** All the energy that is needed within the horizon and not delivered. */
  public double unservedKwh() {
    return lackingKwh() + model.stays().beyondStaysKwh();
  }

  /** How often chargers are switched on or off. */
  public long switches() {
    return switches;
  }

  /** The chargers' energy at its price. */
  public double energyCost() {
    return overSteps(step -> site.pricePerKwh(step) * meanKw[step]);
  }

  /** What the site's exports earn less than the price. */
  public double exportCost() {
    return overSteps(step -> site.exportLossPerKwh(step) * Math.max(0, -siteKw(step)));
  }

  public double demandCost() {
    return site.demandChargePerKw() * Math.max(0, peakKw());
  }

  public double trackingCost() {
    return overSteps(
        step -> site.trackingWeight(step) * Math.pow(siteKw(step) - site.targetKw(step), 2));
  }

  public double switchingCost() {
    return switches * model.log().switchCost();
  }

  /** The penalty that the case states on the unserved energy; 0 if it states none. */
  public double unservedCost() {
    return model.servesFirst() ? 0 : model.penaltyPerKwh() * unservedKwh();
  }

  /** What the site pays its supplier: with the base load, less what its exports earn. */
  public double meterBill() {
    return overSteps(step -> site.pricePerKwh(step) * siteKw(step)) + exportCost() + demandCost();
  }

  /** All the costs that the case states. The base load's energy is not among them. */
  public double bill() {
    return energyCost()
        + exportCost()
        + demandCost()
        + trackingCost()
        + switchingCost()
        + unservedCost();
  }

  /** What a derived penalty adds to the bill in the objective. */
  public double derivedPenalty() {
    return model.servesFirst() ? model.penaltyPerKwh() * lackingKwh() : 0;
  }

  /** What solvers minimise. */
  public double objective() {
    return bill() + derivedPenalty();
  }

  private double siteKw(int step) {
    return site.baseKw(step) + meanKw[step];
  }

  private double overSteps(IntToDoubleFunction perHour) {
    return site.stepHours() * IntStream.range(0, site.count()).mapToDouble(perHour).sum();
  }
}
