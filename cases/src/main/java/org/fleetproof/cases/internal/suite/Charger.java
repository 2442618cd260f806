package org.fleetproof.cases.internal.suite;

import java.util.List;

/**
 * A mode that charges.
 *
 * @param taperSoc where power and rate start to fall towards 0 at a full battery; 1 for no taper
 * @param supply how many of these there are for each slow charger
 */
record Charger(String name, double powerKw, double socPerHour, double taperSoc, double supply) {
  /** The part of the full power and rate that is left at this state of charge. */
  double taper(double soc) {
    return soc <= taperSoc ? 1 : (1 - soc) / (1 - taperSoc);
  }

  CaseText mode() {
    return new CaseText()
        .text("name", name)
        .json("powerKw", curve(powerKw))
        .json("socPerHour", curve(socPerHour));
  }

  private String curve(double full) {
    return taperSoc == 1
        ? CaseText.numeral(full)
        : CaseText.points(List.of(0.0, taperSoc, 1.0), List.of(full, full, 0.0));
  }
}
