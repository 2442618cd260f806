package org.fleetproof.cases.internal.suite;

/** The state of charge that all but a share of the fleet must end with. */
record Floor(double atLeast, double exceptShare) {
  Floor lowered() {
    return new Floor(CaseText.rounded(atLeast - 0.05), exceptShare);
  }

  /** The share of the fleet below the floor. A cell across it counts by its part below. */
  double missedShare(double[] shares) {
    double missed = 0;
    for (int cell = 0; cell < shares.length; cell++) {
      missed += shares[cell] * Math.max(0, Math.min(1, atLeast * shares.length - cell));
    }
    return missed;
  }

  /**
   * A lower bound on the mean gain in state of charge that meets the floor. It excuses the emptiest
   * vehicles, and lifts the others only to the first cell that is not wholly below the floor.
   */
  double leastGain(double[] shares) {
    int firstCell = (int) Math.floor(atLeast * shares.length + 1e-9);
    double excusable = exceptShare;
    double gain = 0;
    for (int cell = 0; cell < firstCell; cell++) {
      double excused = Math.min(excusable, shares[cell]);
      excusable -= excused;
      gain += (shares[cell] - excused) * (firstCell - cell) / shares.length;
    }
    return gain;
  }

  CaseText text() {
    return new CaseText().number("atLeast", atLeast).number("exceptShare", exceptShare);
  }
}
