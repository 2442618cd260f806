package org.fleetproof.fleet.bound;

/** A linear function of the charge on an interval, by its values at the two ends. */
record Line(double low, double high, double atLow, double atHigh) {
  double at(double soc) {
    return atLow + (atHigh - atLow) * ((soc - low) / (high - low));
  }

  double slope() {
    return (atHigh - atLow) / (high - low);
  }

  Line plus(double amount) {
    return new Line(low, high, atLow + amount, atHigh + amount);
  }
}
