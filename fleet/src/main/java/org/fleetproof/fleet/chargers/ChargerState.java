package org.fleetproof.fleet.chargers;

/** One session's charger, while the intervals are laid out one after the other. */
final class ChargerState {
  final int session;
  final double leastKw;
  final double mostKw;

  /** What it has yet to deliver in this interval. Afterwards, what it owes. */
  double kwh;

  /** What it draws now. */
  double kw;

  /** It would like to draw the first power until the second delivers the rest. */
  private double firstKw;

  private double secondKw;

  ChargerState(int session, double leastKw, double mostKw) {
    this.session = session;
    this.leastKw = leastKw;
    this.mostKw = mostKw;
  }

  /** Chooses the powers that join the last interval to the next with the fewest changes. */
  void aim(double hours, double nextKw) {
    double meanKw = kwh / hours;
    double next = nextKw * hours <= dustKwh() ? 0 : Math.max(leastKw, Math.min(mostKw, nextKw));
    if (isMetBy(kw, hours)) {
      aimAt(kw, kw);
    } else if (isMetBy(next, hours)) {
      aimAt(next, next);
    } else if (meanKw < kw == meanKw > next) {
      aimAt(kw, next);
    } else if (next == 0 || meanKw < leastKw) {
      aimAt(meanKw < kw ? kw : mostKw, 0);
    } else {
      aimAt(meanKw, meanKw);
    }
  }

  private void aimAt(double first, double second) {
    firstKw = first;
    secondKw = second;
  }

  /** Aims at one power for the hours that remain, if it can draw that. */
  void level(double hours) {
    if (kwh >= leastKw * hours && !isUrgent(hours) && !isMetBy(firstKw, hours)) {
      aimAt(kwh / hours, kwh / hours);
    }
  }

  /** What it would like to draw with so many hours to go. */
  double wishKw(double hours) {
    if (isMetBy(secondKw, hours)) {
      firstKw = secondKw;
    } else if (firstKw == secondKw || firstKw > secondKw == kwh < secondKw * hours) {
      double evenKw = Math.max(leastKw, Math.min(mostKw, kwh / hours));
      aimAt(evenKw, evenKw);
    }
    return firstKw;
  }

  /** How long it can go on at its power before it is done, or must or would like to change. */
  double steadyHours(double hours) {
    return Math.min(
        Handovers.hoursUntilEven(kwh, kw, secondKw, hours, dustKwh()),
        Math.min(
            Handovers.hoursUntilEven(kwh, kw, 0, hours, dustKwh()),
            Handovers.hoursUntilEven(kwh, kw, mostKw, hours, dustKwh())));
  }

  /** Whether it needs its full power for all of so many hours. */
  boolean isUrgent(double hours) {
    return kwh >= mostKw * hours - dustKwh();
  }

  boolean isDone() {
    return kwh <= dustKwh();
  }

  private boolean isMetBy(double evenKw, double hours) {
    return Math.abs(kwh - evenKw * hours) <= dustKwh();
  }

  private double dustKwh() {
    return Handovers.INSTANT_HOURS * mostKw;
  }
}
