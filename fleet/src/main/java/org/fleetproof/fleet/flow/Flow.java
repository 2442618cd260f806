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

  /** The shortcut only suggests a peak, so it need not come to an end. */
  private static final int MOST_TRIALS = 12;

  private final SessionModel model;
  private final SiteSteps site;
  private final List<Component> components;
  private Optional<SitePrices> conflict = Optional.empty();
  private Optional<Pass> below = Optional.empty();
  private Pass above;

  /** For each component, its tangent with no cap, as if it paid the whole demand charge. */
  private final List<Tangent> uncapped = new ArrayList<>();

  private boolean finished;
  private int passes;

  /** The cost under one peak, and its slope. */
  private record Tangent(double peakKw, double cost, double slope) {
    double at(double otherKw) {
      return cost + slope * (otherKw - peakKw);
    }

    /** Where it meets a tangent further up. */
    double crossing(Tangent high) {
      double kw = peakKw + (cost - high.at(peakKw)) / (high.slope - slope);
      return Math.max(peakKw, Math.min(high.peakKw, kw));
    }
  }

  /** The whole site under one peak, with the prices that show its slope. */
  private record Pass(Tangent tangent, SitePrices prices) {}

  /** Finds the flow that would be best if the peak cost nothing. */
  public Flow(SessionModel model) {
    this.model = model;
    site = model.site();
    components = components(model);
    SitePrices prices = new SitePrices(model);
    conflict = baseLoadConflict();
    double peakKw = 0;
    double cost = 0;
    for (int index = 0; index < components.size() && conflict.isEmpty(); index++) {
      Component component = components.get(index);
      conflict = component.solve(Double.POSITIVE_INFINITY, prices);
      uncapped.add(alone(component, component.peakKw()));
      peakKw = Math.max(peakKw, component.peakKw());
      cost += component.cost();
    }
    passes = 1;
    double charge = site.demandChargePerKw();
    above = new Pass(new Tangent(peakKw, cost + charge * peakKw, charge), prices);
    finished = conflict.isPresent() || charge == 0 || peakKw <= site.leastPeakKw();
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
      double crossingKw =
          below.map(low -> low.tangent.crossing(above.tangent)).orElseGet(site::leastPeakKw);
      double peakKw = Math.max(crossingKw, tooLowForOne());
      Pass next = pass(peakKw);
      boolean met =
          peakKw == crossingKw && below.isPresent() && isMet(next.tangent, below.get().tangent);
      if (next.tangent.slope < 0) {
        below = Optional.of(next);
      } else {
        above = next;
      }
      finished = met || below.isEmpty() || next.tangent.slope == 0 || passes >= MOST_PASSES;
    }
  }

  private boolean isMet(Tangent next, Tangent low) {
    return next.peakKw <= low.peakKw
        || next.peakKw >= above.tangent.peakKw
        || next.cost - above.tangent.at(next.peakKw) <= ROUNDING * Math.abs(next.cost);
  }

  private Tangent alone(Component component, double peakKw) {
    double charge = site.demandChargePerKw();
    return new Tangent(peakKw, component.cost() + charge * peakKw, charge - component.bid());
  }

  /**
   * A shortcut. If one component alone would pay the demand charge for a higher peak, as the
   * busiest day mostly does, it searches without the others. This gives the highest peak that it
   * finds too low, or 0 if there is no such component.
   */
  private double tooLowForOne() {
    int neediest = -1;
    double guessKw = 0;
    for (int index = 0; below.isPresent() && index < components.size(); index++) {
      Tangent own = alone(components.get(index), components.get(index).capKw());
      if (own.slope < 0 && own.crossing(uncapped.get(index)) > guessKw) {
        guessKw = own.crossing(uncapped.get(index));
        neediest = index;
      }
    }
    return neediest < 0 ? 0 : tooLowFor(components.get(neediest), uncapped.get(neediest));
  }

  private double tooLowFor(Component component, Tangent high) {
    SitePrices unused = new SitePrices(model);
    Tangent low = alone(component, component.capKw());
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      double peakKw = low.crossing(high);
      component.solve(peakKw, unused);
      Tangent own = alone(component, peakKw);
      if (own.slope >= 0) {
        break;
      }
      low = own;
    }
    return low.peakKw < above.tangent.peakKw ? low.peakKw : 0;
  }

  /** Solves each component again, unless it holds a flow with no cap that stays under this peak. */
  private Pass pass(double peakKw) {
    passes++;
    SitePrices prices = new SitePrices(model);
    prices.add(1, above.prices);
    double cost = 0;
    double bid = 0;
    for (Component component : components) {
      if (Double.isFinite(component.capKw()) || component.peakKw() > peakKw) {
        component.solve(peakKw, prices);
      }
      cost += component.cost();
      bid += component.bid();
    }
    double charge = site.demandChargePerKw();
    return new Pass(new Tangent(peakKw, cost + charge * peakKw, charge - bid), prices);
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
    double part =
        below
            .map(low -> above.tangent.slope / (above.tangent.slope - low.tangent.slope))
            .orElse(0.0);
    prices.add(1 - part, above.prices);
    below.ifPresent(low -> prices.add(part, low.prices));
    return prices;
  }
}
