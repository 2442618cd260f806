package org.fleetproof.cases.internal.suite;

import java.util.function.DoubleUnaryOperator;

/**
 * One step of transport in a mode whose rate has one sign. It does not use the model's, so that a
 * change in how the model rounds cannot change the suite.
 */
final class Upwind {
  /** For the face above each cell but the last, the part that crosses it upwards in a substep. */
  private final double[] crossing;

  private final int substeps;

  Upwind(Dimensions layout, DoubleUnaryOperator socPerHour) {
    int cells = layout.cells();
    crossing = new double[cells - 1];
    double cflNumber = 0;
    for (int face = 0; face < crossing.length; face++) {
      crossing[face] = socPerHour.applyAsDouble((face + 1.0) / cells) * layout.stepHours() * cells;
      cflNumber = Math.max(cflNumber, Math.abs(crossing[face]));
    }
    substeps = (int) Math.max(1, Math.ceil(cflNumber - 1e-9));
    for (int face = 0; face < crossing.length; face++) {
      crossing[face] /= substeps;
    }
  }

  void move(double[] shares) {
    for (int substep = 0; substep < substeps; substep++) {
      double fromBelow = 0;
      for (int face = 0; face < crossing.length; face++) {
        double upwards = crossing[face] * shares[crossing[face] > 0 ? face : face + 1];
        shares[face] += fromBelow - upwards;
        fromBelow = upwards;
      }
      shares[crossing.length] += fromBelow;
    }
  }
}
