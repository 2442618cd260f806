package org.fleetproof.cases.internal.suite;

/**
 * A kind of site whose day is made of sessions.
 *
 * @param startHour the hour of the day at which the horizon starts, and from which arrivals count
 * @param chargersKw the list to draw from, as JSON
 */
record Visits(
    String description,
    int startHour,
    Range arriveHour,
    Range stayHours,
    Range energyKwh,
    String chargersKw) {
  static final Visits WORKPLACE =
      new Visits(
          "a workplace", 0, new Range(6, 12), new Range(3, 11), new Range(2, 30), "[7.4, 11]");
  static final Visits HOMES =
      new Visits(
          "a residents' garage",
          12,
          new Range(2, 11),
          new Range(7, 15),
          new Range(2, 34),
          "[3.7, 7.4]");
  static final Visits SHOPS =
      new Visits(
          "a shopping centre",
          0,
          new Range(7, 21),
          new Range(0.5, 5),
          new Range(2, 28),
          "[11, 22, 22, 50]");

  /** The power that would deliver their energy evenly while most of them are there. */
  double evenKw(int count) {
    return count * energyKwh.middle() / (stayHours.middle() + arriveHour.width() / 2);
  }

  /** The case's key sessions, but for its costs. On step boundaries, every solver takes them. */
  CaseText sessions(int count, int seed, int stepSeconds) {
    CaseText recipe =
        new CaseText()
            .whole("count", count)
            .whole("seed", seed)
            .json("arriveHour", arriveHour.text())
            .json("stayHours", stayHours.text())
            .json("energyKwh", energyKwh.text());
    return new CaseText()
        .object("madeUp", recipe)
        .json("chargerKw", chargersKw)
        .whole("resolutionSeconds", stepSeconds);
  }
}
