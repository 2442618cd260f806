package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;
import org.fleetproof.model.discrete.Weights;

/** A weighted sum of shares, laid out on strips. */
final class StripSum {
  private final int[] modes;
  private final double[][] weights;

  /** The one index with a weight, for a sum of one state, which needs no loop; otherwise 0. */
  private final int point;

  private final double pointWeight;

  StripSum(Weights source, int cells) {
    boolean single = source.end() - source.first() == 1;
    point = single ? source.first() % cells + 1 : 0;
    pointWeight = source.at(source.first());
    int firstMode = source.first() / cells;
    modes = new int[source.end() > source.first() ? (source.end() - 1) / cells - firstMode + 1 : 0];
    weights = new double[single ? 0 : modes.length][];
    Arrays.setAll(modes, part -> firstMode + part);
    for (int part = 0; part < weights.length; part++) {
      weights[part] = Kernels.strip(cells);
      for (int cell = 0; cell < cells; cell++) {
        weights[part][cell + 1] = source.at(modes[part] * cells + cell);
      }
    }
  }

  /** Adds a multiple of the weights to a strip for each mode. */
  void addTo(Kernels kernels, double factor, double[][] values) {
    if (factor == 0) {
      return;
    }
    if (point > 0) {
      values[modes[0]][point] += factor * pointWeight;
    }
    for (int part = 0; part < weights.length; part++) {
      kernels.addScaled(factor, weights[part], values[modes[part]], 1, weights[part].length - 1);
    }
  }

  /** The sum over a strip of shares for each mode. */
  double of(Kernels kernels, double[][] shares) {
    double sum = point > 0 ? pointWeight * shares[modes[0]][point] : 0;
    for (int part = 0; part < weights.length; part++) {
      sum += kernels.dot(weights[part], shares[modes[part]], 1, weights[part].length - 1);
    }
    return sum;
  }
}
