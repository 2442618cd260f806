package org.fleetproof.solvers.internal.sweep;

import java.util.List;
import java.util.function.Function;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Weights;

/** The readings at one point of a stage, laid out on strips. */
final class StripReadings {
  private final Reading[] readings;
  private final StripSum[] sums;

  StripReadings(List<Reading> source, Function<Weights, StripSum> onStrips) {
    readings = source.toArray(new Reading[0]);
    sums = new StripSum[readings.length];
    for (int index = 0; index < sums.length; index++) {
      sums[index] = onStrips.apply(readings[index].weights());
    }
  }

  /**
   * Charges the values for each reading: at its multiplier, or at a multiple of its fixed price.
   */
  void price(Kernels kernels, double[] multipliers, double fixedPrices, double[][] values) {
    for (int index = 0; index < sums.length; index++) {
      Reading reading = readings[index];
      double price =
          reading.isCoupled() ? multipliers[reading.row()] : fixedPrices * reading.price();
      sums[index].addTo(kernels, price, values);
    }
  }

  /** Adds each reading of the shares to its row's value. */
  void read(Kernels kernels, double[][] shares, double[] rowValues) {
    for (int index = 0; index < sums.length; index++) {
      if (readings[index].isCoupled()) {
        rowValues[readings[index].row()] += sums[index].of(kernels, shares);
      }
    }
  }
}
