package org.fleetproof.fleet.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.model.discrete.Battery;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.VehicleWeight;

/**
 * Weak duality for whole vehicles. With any price λ on each coupling row, a schedule within the
 * limits bills at least mean V(vehicle) − Σ g*(λ), where V is the least that a vehicle on its own
 * pays at those prices. A backward pass finds an {@link Underestimate} of V for every exact charge.
 * A soft limit counts as a hard one, since its prices add up to no more than an overrun costs.
 */
public final class PriceBound {
  /** Bounds the time of a pass: beyond it, more is lost to simplifying. */
  private static final int MOST_LINES = 4_000_000;

  private final Block block;
  private final double[] prices;
  private final List<List<Chord>> steps;
  private final double lossPerStep;
  private final int mostLines;
  private final Map<Curved, Underestimate> curves = new HashMap<>();
  private Underestimate[] values;

  /** The sum of the sizes of all terms, and their number, which together bound the rounding. */
  private double size;

  private long terms;

  /**
   * What the prices prove.
   *
   * @param value no schedule within the limits bills less; +∞ if a limit admits no whole number
   * @param rounding what has been taken off it for rounding, here and in a replay
   */
  public record Proof(double value, double rounding) {}

  /** A mode's weight that is not linear between knots, times a sign. */
  private record Curved(VehicleWeight exact, int mode, double sign) {
    Underestimate underestimate() {
      return Underestimate.ofCurved(
          soc -> sign * exact.weight(mode, soc),
          exact.knots(mode),
          (low, high) -> exact.sag(mode, low, high));
    }
  }

  private PriceBound(Block block, double[] prices, double loss) {
    this.block = block;
    this.prices = prices;
    int stay = block.endStep() - block.firstStep();
    steps = Arrays.stream(Battery.of(block)).map(Chord::of).toList();
    lossPerStep = Math.max(Double.MIN_NORMAL, loss / stay);
    mostLines = Math.max(100, Math.min(10_000, MOST_LINES / stay / block.modes()));
    values = new Underestimate[block.modes()];
    Arrays.fill(values, Underestimate.ZERO);
  }

  /**
   * The bound at any prices. One that is not finite, or that no limit can bear, counts as 0.
   *
   * @param loss how much of the bound may be given up for speed
   */
  public static Proof of(Chain planned, Arrivals fleet, double[] offered, double loss) {
    Chain chain = planned.necessary();
    double[] prices = chain.couplings().admissible(offered);
    int[] waiting = fleet.sortedByKindAndSoc(IntStream.range(0, fleet.count()));
    double mean = 0;
    double size = 0;
    long terms = 0;
    // The longest sum is the replay's, over all vehicles and steps.
    long operations = 0;
    for (int left = waiting.length; left > 0; ) {
      Block block = fleet.block(waiting[left - 1]);
      PriceBound pass = new PriceBound(block, prices, loss);
      for (int step = block.endStep() + 1;
          left > 0 && fleet.block(waiting[left - 1]).equals(block);
          left--) {
        int vehicle = waiting[left - 1];
        while (step > fleet.firstStep(vehicle)) {
          pass.stepBack(chain.stage(block, --step));
        }
        mean += pass.values[fleet.mode(vehicle)].at(fleet.soc(vehicle)) / fleet.count();
        operations += block.endStep() + 1 - step;
      }
      // The bound is a mean over vehicles, so the block with the largest terms bounds its rounding.
      size = Math.max(size, pass.size);
      terms = Math.max(terms, pass.terms);
    }
    return conclude(chain, fleet, prices, mean, size, operations + 32 * terms);
  }

  /**
   * Adds the rows to the mean of the vehicles' least costs, and allows for the rounding of so many
   * operations on terms whose sizes add up to so much.
   */
  private static Proof conclude(
      Chain chain,
      Arrivals fleet,
      double[] prices,
      double mean,
      double termSizes,
      long operations) {
    double bound = mean;
    double size = termSizes;
    List<WholeRow> rows = WholeRow.all(chain, fleet.count());
    for (int row = 0; row < prices.length; row++) {
      if (rows.get(row).isEmpty()) {
        return new Proof(Double.POSITIVE_INFINITY, 0);
      }
      double conjugate = rows.get(row).conjugate(prices[row]);
      bound -= conjugate;
      size += Math.abs(conjugate);
    }
    double rounding = Math.ulp(1.0) * (operations + 32L * prices.length) * size;
    return Double.isFinite(bound - rounding)
        ? new Proof(bound - rounding, rounding)
        : new Proof(Double.NEGATIVE_INFINITY, 0);
  }

  private void stepBack(Stage stage) {
    if (!stage.isLast()) {
      Arrays.setAll(values, mode -> values[mode].after(steps.get(mode)));
      read(stage.after());
      Underestimate[] entered = values;
      values = new Underestimate[block.modes()];
      Arrays.setAll(values, mode -> simplified(choose(stage, mode, entered)));
    }
    read(stage.before());
  }

  private void read(List<Reading> readings) {
    Arrays.setAll(
        values, mode -> values[mode].plus(paidCurved(readings, mode).plus(paid(readings, mode))));
  }

  private Underestimate paidCurved(List<Reading> readings, int mode) {
    Underestimate paid = Underestimate.ZERO;
    for (Reading reading : readings) {
      double price = reading.price(prices);
      if (price != 0 && !reading.exact().isLinear(mode)) {
        Underestimate term =
            curves
                .computeIfAbsent(
                    new Curved(reading.exact(), mode, Math.signum(price)), Curved::underestimate)
                .times(Math.abs(price));
        count(term.size());
        paid = paid.plus(term);
      }
    }
    return paid;
  }

  /**
   * The linear readings make one function, or a charge at a knot could take the best side of each.
   */
  private Underestimate paid(List<Reading> readings, int mode) {
    List<Reading> felt = new ArrayList<>();
    for (Reading reading : readings) {
      VehicleWeight weight = reading.exact();
      double largest =
          !weight.isLinear(mode)
              ? 0
              : Underestimate.of(soc -> -Math.abs(weight.weight(mode, soc)), weight.knots(mode))
                  .size();
      if (largest * reading.price(prices) != 0) {
        felt.add(reading);
        count(largest * Math.abs(reading.price(prices)));
      }
    }
    return Underestimate.of(
        soc -> felt.stream().mapToDouble(r -> r.price(prices) * r.exact().weight(mode, soc)).sum(),
        felt.stream()
            .flatMapToDouble(r -> Arrays.stream(r.exact().knots(mode)))
            .distinct()
            .sorted()
            .toArray());
  }

  private Underestimate choose(Stage stage, int mode, Underestimate[] entered) {
    List<Line> options = new ArrayList<>(entered[mode].lines());
    for (int arc : stage.choices(mode)) {
      double cost = stage.cost(arc).linear();
      entered[block.to(arc)].lines().forEach(line -> options.add(line.plus(cost)));
      count(Math.abs(cost));
    }
    return Underestimate.least(options);
  }

  private Underestimate simplified(Underestimate value) {
    Underestimate fewer = value.simplified(lossPerStep);
    for (double loss = 2 * lossPerStep; fewer.lines().size() > mostLines; loss *= 2) {
      fewer = value.simplified(loss);
    }
    return fewer;
  }

  private void count(double termSize) {
    size += termSize;
    terms++;
  }
}
