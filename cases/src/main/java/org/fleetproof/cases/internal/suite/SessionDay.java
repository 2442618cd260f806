package org.fleetproof.cases.internal.suite;

/** One made-up day at any size: the site grows with its sessions, and nothing else changes. */
final class SessionDay {
  private static final String PRICES =
      "{\"steps\": [[0, 0.1], [7, 0.22], [10, 0.16], [12, 0.13], [14, 0.19], [17, 0.3], [21,"
          + " 0.14]]}";

  /** The limit, as a multiple of the even power. */
  private static final double ROOM = 1.4;

  private static final int STEP_SECONDS = 900;

  private SessionDay() {}

  /** The instance's number is that of its sessions. */
  static String text(SuiteName name) {
    int count = name.number();
    int seed = new Draws(new SuiteName(name.seed(), name.tier(), 1)).seed();
    return new CaseText()
        .whole("format", 1)
        .text("name", name.label())
        .text(
            "description",
            Suite.description(
                "a day of "
                    + count
                    + " sessions at a workplace, with a site limit and a demand charge"))
        .whole("horizonHours", 24)
        .whole("stepSeconds", STEP_SECONDS)
        .object(
            "sessions",
            Visits.WORKPLACE.sessions(count, seed, STEP_SECONDS).number("unservedPerKwh", 1))
        .json("pricePerKwh", PRICES)
        .object(
            "site",
            new CaseText()
                .number("maxKw", ROOM * Visits.WORKPLACE.evenKw(count))
                .number("demandChargePerKw", 0.1))
        .file();
  }
}
