package org.fleetproof.fleet.flow;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fleetproof.model.sessions.Demands;
import org.fleetproof.model.sessions.Demands.Demand;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SitePrices;
import org.fleetproof.model.sessions.SiteSteps;

/**
 * The network of a run of steps that no stay leaves. Only the peak ties it to the others. Its nodes
 * are its demands, then its intervals, then its steps.
 *
 * <p>The energies that the steps can get form a polymatroid. So under a given peak, it is exact to
 * fill the steps in the order of their prices, each with all that it can get. Ties go to the
 * earlier step.
 */
final class Component {
  /** The next kWh of a step at one price: up to its export, or else up to its cap. */
  private record Tranche(double price, int step, double upToKwh) implements Comparable<Tranche> {
    @Override
    public int compareTo(Tranche other) {
      return price == other.price ? step - other.step : price < other.price ? -1 : 1;
    }
  }

  private final int firstStep;
  private final int endStep;
  private final SessionModel model;
  private final SiteSteps site;
  private final Intervals intervals;
  private final StepCosts costs;
  private final int firstInterval;
  private final int endInterval;
  private final int[] demands;
  private final Network network;
  private final double[] capacities;
  private final int[] arcToStep;
  private final boolean tracks;
  private final Tranche[] tranches;
  private final double lowestPrice;

  /** By step from the first, its free energy. */
  private final double[] freeKwh;

  private double capKw = Double.POSITIVE_INFINITY;
  private double bid;

  /**
   * The demands must come in the order of their departures, so that the urgent are served first.
   */
  Component(SessionModel model, int firstStep, int endStep, int[] demands) {
    this.model = model;
    this.firstStep = firstStep;
    this.endStep = endStep;
    this.demands = demands;
    site = model.site();
    intervals = model.intervals();
    costs = new StepCosts(site);
    firstInterval = intervals.first(firstStep);
    endInterval = intervals.first(endStep);
    freeKwh = new double[endStep - firstStep];
    arcToStep = new int[endInterval - firstInterval];
    network = new Network(degrees());
    connect();
    capacities = network.save();
    tracks = steps().anyMatch(step -> site.trackingWeight(step) > 0);
    tranches = tranches();
    lowestPrice = steps().mapToDouble(costs::firstPrice).reduce(model.penaltyPerKwh(), Math::min);
  }

  private IntStream steps() {
    return IntStream.range(firstStep, endStep);
  }

  private int intervalNode(int interval) {
    return demands.length + interval - firstInterval;
  }

  private int stepNode(int step) {
    return intervalNode(endInterval) + step - firstStep;
  }

  private int[] degrees() {
    int[] degrees = new int[stepNode(endStep)];
    int[] arriving = new int[arcToStep.length + 1];
    for (int node = 0; node < demands.length; node++) {
      Demand demand = model.demands().get(demands[node]);
      degrees[node] = demand.end() - demand.first();
      arriving[demand.first() - firstInterval]++;
      arriving[demand.end() - firstInterval]--;
    }
    for (int interval = firstInterval, present = 0; interval < endInterval; interval++) {
      present += arriving[interval - firstInterval];
      degrees[intervalNode(interval)] = present + 1;
      degrees[stepNode(intervals.step(interval))]++;
    }
    return degrees;
  }

  private void connect() {
    for (int node = 0; node < demands.length; node++) {
      Demand demand = model.demands().get(demands[node]);
      for (int interval = demand.first(); interval < demand.end(); interval++) {
        network.connect(node, intervalNode(interval), demand.kw() * intervals.hours(interval));
      }
    }
    for (int interval = firstInterval; interval < endInterval; interval++) {
      int step = intervals.step(interval);
      double kwh = Math.max(0, site.mostKw(step) - site.leastKw(step)) * intervals.hours(interval);
      arcToStep[interval - firstInterval] =
          network.connect(intervalNode(interval), stepNode(step), kwh);
    }
  }

  private Tranche[] tranches() {
    Tranche[] all = new Tranche[2 * freeKwh.length];
    int count = 0;
    for (int step = firstStep; step < endStep; step++) {
      if (costs.exportedKwh(step) > 0) {
        all[count++] = new Tranche(costs.firstPrice(step), step, costs.exportedKwh(step));
      }
      all[count++] = new Tranche(site.pricePerKwh(step), step, Double.POSITIVE_INFINITY);
    }
    Arrays.sort(all, 0, count);
    return Arrays.copyOf(all, count);
  }

  /**
   * Finds the cheapest flow under a cap on the site's mean power, and writes its part of the
   * prices.
   *
   * @return the proof that minKw cannot be met, if it cannot. The cap has no bearing on that
   */
  Optional<SitePrices> solve(double peakKw, SitePrices prices) {
    reset();
    capKw = peakKw;
    if (!meetMinimum()) {
      SitePrices ray = new SitePrices(model);
      for (int interval = firstInterval; interval < endInterval; interval++) {
        ray.limit[interval] = network.isClosed(intervalNode(interval)) ? -1 : 0;
      }
      return Optional.of(ray);
    }
    if (tracks) {
      balance(peakKw);
    } else {
      for (Tranche tranche : tranches) {
        if (tranche.price <= model.penaltyPerKwh()) {
          network.offer = tranche.price;
          fill(tranche.step, Math.min(tranche.upToKwh, costs.kwhUpTo(tranche.step, peakKw)));
        }
      }
    }
    explain(prices);
    return Optional.empty();
  }

  private void reset() {
    network.restore(capacities);
    network.offer = lowestPrice;
    Arrays.fill(freeKwh, 0);
    for (int node = 0; node < stepNode(endStep); node++) {
      boolean isDemand = node < demands.length;
      network.supply[node] = isDemand ? model.demands().get(demands[node]).kwh() : 0;
      network.open(node, isDemand ? 0 : node < stepNode(firstStep) ? 1 : 2);
    }
  }

  private boolean meetMinimum() {
    for (int interval = firstInterval; interval < endInterval; interval++) {
      double kwh = site.leastKw(intervals.step(interval)) * intervals.hours(interval);
      if (kwh > 0 && network.pull(intervalNode(interval), kwh) < (1 - Flow.ROUNDING) * kwh) {

        return false;
      }
    }
    return true;
  }

  /** Raises a step's free energy to so much if it can, and evenly over the step if that is easy. */
  private void fill(int step, double kwh) {
    int node = stepNode(step);
    double wanted = kwh - freeKwh[step - firstStep];
    if (wanted <= 0 || network.isClosed(node)) {
      return;
    }
    double kw = wanted / site.stepHours();
    double got = 0;
    for (int interval = intervals.first(step); interval < intervals.first(step + 1); interval++) {
      int arc = arcToStep[interval - firstInterval];
      double even = Math.min(kw, 2 * model.unitKw()) * intervals.hours(interval);
      double asked = Math.min(even, network.room(arc));
      double taken = asked - network.takeNearby(intervalNode(interval), asked);
      network.send(arc, taken);
      got += taken;
    }
    boolean full = got >= (1 - Flow.ROUNDING) * wanted;
    freeKwh[step - firstStep] += full ? got : got + network.pull(node, wanted - got);
  }

  /**
   * With squares there is no order of prices. All that is worth the penalty flows, and then moves.
   */
  private void balance(double peakKw) {
    network.offer = model.penaltyPerKwh();
    Decomposition.Supply supply =
        (at, price) ->
            Math.min(
                costs.kwhAtPrice(firstStep + at, price), costs.kwhUpTo(firstStep + at, peakKw));
    steps().forEach(step -> fill(step, supply.kwh(step - firstStep, model.penaltyPerKwh())));
    new Decomposition(network, stepNode(firstStep), freeKwh, supply)
        .run(lowestPrice, model.penaltyPerKwh());
  }

  /**
   * What a kWh is worth at a node. Where a session that lacks energy could give one, the penalty.
   */
  private double worth(int node) {
    return network.isClosed(node) ? network.price[node] : model.penaltyPerKwh();
  }

  private void explain(SitePrices prices) {
    bid = 0;
    for (int node = 0; node < demands.length; node++) {
      prices.need[demands[node]] = worth(node);
    }
    for (int step = firstStep; step < endStep; step++) {
      double price = costs.explain(step, freeKwh[step - firstStep], worth(stepNode(step)), prices);
      bid += prices.peak[step] * site.stepHours();
      for (int interval = intervals.first(step); interval < intervals.first(step + 1); interval++) {
        double more = worth(intervalNode(interval)) - price;
        prices.limit[interval] = more > 0 || site.leastKw(step) > 0 ? more : 0;
      }
    }
  }

  /** The cap on the last flow. */
  double capKw() {
    return capKw;
  }

  /** What the last flow would pay for each kW by which that cap rises. */
  double bid() {
    return bid;
  }

  /** The cost of the last flow, but for a constant and the demand charge. */
  double cost() {
    double cost = 0;
    for (int step = firstStep; step < endStep; step++) {
      cost += costs.cost(step, freeKwh[step - firstStep]);
    }
    double lacking = 0;
    for (int node = 0; node < demands.length; node++) {
      lacking += network.supply[node];
    }
    return cost + model.penaltyPerKwh() * lacking;
  }

  /** The highest mean power of the site under the last flow. */
  double peakKw() {
    double peak = 0;
    for (int step = firstStep; step < endStep; step++) {
      double kw = site.leastKw(step) + freeKwh[step - firstStep] / site.stepHours();
      peak = Math.max(peak, site.baseKw(step) + kw);
    }
    return peak;
  }

  /** Writes the last flow to its columns. */
  void writeTo(double[] energiesKwh) {
    Demands all = model.demands();
    for (int node = 0; node < demands.length; node++) {
      int first = all.column(demands[node]);
      for (int column = first; column < all.column(demands[node] + 1); column++) {
        energiesKwh[column] = network.outflow(node, column - first);
      }
    }
  }
}
