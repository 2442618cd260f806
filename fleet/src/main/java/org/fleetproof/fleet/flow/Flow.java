package org.fleetproof.fleet.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.fleetproof.model.sessions.Demands;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SitePrices;
import org.fleetproof.model.sessions.SiteSteps;

/**
 * The optimum of a {@link SessionModel}. Under a given peak, each {@link Component} is solved on
 * its own. The cost is convex in the peak, and the minimum cuts give its slope. So the next peak to
 * try is where the tangents from both sides meet, until the cost there is on them.
 */
public final class Flow {
  /** Amounts that differ by less than this part differ by rounding. */
  static final double ROUNDING = 1e-13;

  /** Only a guard: straight pieces end the search sooner, and squares after about 25 passes. */
  private static final int MOST_PASSES = 200;

  private final SessionModel model;
  private final SiteSteps site;
  private final List<Component> components;
  private Optional<SitePrices> conflict = Optional.empty();
  private Optional<Tangent> below = Optional.empty();
  private Tangent above;
  private boolean finished;
  private int passes;

  /** For each component, the peak of the flow that it holds, and whether a cap held that down. */
  private final double[] heldPeakKw;

  private final boolean[] capped;

  /** The cost under one peak, with its slope and the prices that show it. */
  private record Tangent(double peakKw, double cost, double slope, SitePrices prices) {
    double at(double otherKw) {
      return cost + slope * (otherKw - peakKw);
    }
  }

  /** Finds the flow that would be best if the peak cost nothing. */
  public Flow(SessionModel model) {
    this.model = model;
    site = model.site();
    components = components(model);
    heldPeakKw = new double[components.size()];
    capped = new boolean[components.size()];
    Arrays.fill(capped, true);
    SitePrices prices = new SitePrices(model);
    conflict = baseLoadConflict();
    above =
        conflict.isPresent()
            ? new Tangent(0, 0, 0, prices)
            : pass(Double.POSITIVE_INFINITY, prices);
    finished =
        conflict.isPresent() || site.demandChargePerKw() == 0 || above.peakKw <= site.leastPeakKw();
  }

  /** The whole search. */
  public static Flow solve(SessionModel model) {
    Flow flow = new Flow(model);
    flow.searchWhile(() -> true);
    return flow;
  }

  private static List<Component> components(SessionModel model) {
    Demands demands = model.demands();
    Intervals intervals = model.intervals();
    long[] byDeparture =
        IntStream.range(0, demands.count())
            .filter(index -> demands.get(index).kwh() > 0)
            .mapToLong(index -> (long) demands.get(index).end() << 32 | index)
            .toArray();
    Arrays.sort(byDeparture);
    List<Component> components = new ArrayList<>();
    int idleUntil = model.site().count();
    for (int end = byDeparture.length, at = end - 1; at >= 0; end = at + 1) {
      int endStep = intervals.step(demands.get((int) byDeparture[at]).end() - 1) + 1;
      int firstStep = endStep - 1;
      for (;
          at >= 0 && demands.get((int) byDeparture[at]).end() > intervals.first(firstStep);
          at--) {
        firstStep = Math.min(firstStep, intervals.step(demands.get((int) byDeparture[at]).first()));
      }
      int[] own = Arrays.stream(byDeparture, at + 1, end).mapToInt(key -> (int) key).toArray();
      components.add(new Component(model, endStep, idleUntil, new int[0]));
      components.add(new Component(model, firstStep, endStep, own));
      idleUntil = firstStep;
    }
    components.add(new Component(model, 0, idleUntil, new int[0]));
    return components;
  }

  private Optional<SitePrices> baseLoadConflict() {
    for (int step = 0; step < site.count(); step++) {
      if (site.mostKw(step) < -ROUNDING * Math.abs(site.baseKw(step))) {
        SitePrices ray = new SitePrices(model);
        ray.limit[model.intervals().first(step)] = 1;
        return Optional.of(ray);
      }
    }
    return Optional.empty();
  }

  /** Goes on with the search for the peak, and asks before each pass. */
  public void searchWhile(BooleanSupplier proceed) {
    while (!finished && proceed.getAsBoolean()) {
      double peakKw = below.map(this::crossing).orElseGet(site::leastPeakKw);
      SitePrices prices = new SitePrices(model);
      prices.add(1, above.prices);
      Tangent next = pass(peakKw, prices);
      boolean met = below.isPresent() && isMet(next, below.get());
      if (next.slope < 0) {
        below = Optional.of(next);
      } else {
        above = next;
      }
      finished = met || below.isEmpty() || next.slope == 0 || passes >= MOST_PASSES;
    }
  }

  private double crossing(Tangent low) {
    double kw = low.peakKw + (low.cost - above.at(low.peakKw)) / (above.slope - low.slope);
    return Math.max(low.peakKw, Math.min(above.peakKw, kw));
  }

  private boolean isMet(Tangent next, Tangent low) {
    return next.peakKw <= low.peakKw
        || next.peakKw >= above.peakKw
        || next.cost - above.at(next.peakKw) <= ROUNDING * Math.abs(next.cost);
  }

  /** Solves again each component whose flow this peak changes. The others' prices must be there. */
  private Tangent pass(double capKw, SitePrices prices) {
    passes++;
    double cost = 0;
    double bid = 0;
    double peakKw = Double.isFinite(capKw) ? capKw : 0;
    for (int index = 0; index < components.size() && conflict.isEmpty(); index++) {
      Component component = components.get(index);
      if (capped[index] || heldPeakKw[index] > capKw) {
        if (!component.solve(capKw, prices)) {
          SitePrices ray = new SitePrices(model);
          int first = model.intervals().first(component.firstStep);
          int end = model.intervals().first(component.endStep);
          System.arraycopy(prices.limit, first, ray.limit, first, end - first);
          conflict = Optional.of(ray);
        }
        heldPeakKw[index] = component.peakKw();
        capped[index] = Double.isFinite(capKw);
      }
      cost += component.cost();
      peakKw = Math.max(peakKw, Double.isFinite(capKw) ? capKw : heldPeakKw[index]);
    }
    for (int step = 0; step < site.count(); step++) {
      bid += prices.peak[step] * site.stepHours();
    }
    double charge = site.demandChargePerKw();
    return new Tangent(peakKw, cost + charge * peakKw, charge - bid, prices);
  }

  /** The prices that prove that no schedule keeps the limits, if that is so. */
  public Optional<SitePrices> conflict() {
    return conflict;
  }

  /** Whether the search has come to its end, so that the flow is optimal or there is a conflict. */
  public boolean isFinished() {
    return finished;
  }

  /** How many peaks it has tried. */
  public int passes() {
    return passes;
  }

  /**
   * The energy of each demand in each interval of its stay. It keeps the limits, if any flow can.
   */
  public double[] energiesKwh() {
    double[] energies = new double[(int) model.demands().energies()];
    if (conflict.isEmpty()) {
      components.forEach(component -> component.writeTo(energies));
    }
    return energies;
  }

  /** The mixture of the two tangents' prices that pays the demand charge exactly. */
  public SitePrices prices() {
    SitePrices prices = new SitePrices(model);
    double part = below.map(low -> above.slope / (above.slope - low.slope)).orElse(0.0);
    prices.add(1 - part, above.prices);
    below.ifPresent(low -> prices.add(part, low.prices));
    return prices;
  }
}
