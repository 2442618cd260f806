package org.fleetproof.model.scenario;

import java.io.Serializable;

/** A function of the state of charge: points joined by lines, flat outside them. */
public final class Curve implements Serializable {
  private static final long serialVersionUID = 1L;

  final Polyline line;

  private Curve(Polyline line) {
    this.line = line;
  }

  public static Curve constant(double value) {
    return points(new double[][] {{0, value}});
  }

  /** From [soc, value] pairs in ascending order. */
  public static Curve points(double[][] points) {
    return new Curve(Polyline.of("points", "soc", points));
  }

  public double at(double soc) {
    return line.at(soc);
  }

  /** The states of charge between which the curve is linear, ascending. */
  public double[] knots() {
    return line.positions.clone();
  }
}
