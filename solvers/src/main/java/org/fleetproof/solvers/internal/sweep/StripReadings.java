package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Weights;
import org.jspecify.annotations.Nullable;

/** The readings at one point of a stage, laid out on strips. */
final class StripReadings {
  private final Reading[] readings;
  private final StripSum[] sums;
  private final int[] rows;

  StripReadings(List<Reading> source, Function<Weights, StripSum> onStrips) {
    readings = source.toArray(new Reading[0]);
    Arrays.sort(readings, Comparator.comparingInt(Reading::row));
    rows = new int[readings.length];
    sums = new StripSum[readings.length];
    for (int index = 0; index < sums.length; index++) {
      rows[index] = readings[index].row();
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

  /** The weights of a coupling row's reading here, if it has one. */
  @Nullable Weights weightsOf(int row) {
    int index = Arrays.binarySearch(rows, row);
    return index < 0 ? null : readings[index].weights();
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
