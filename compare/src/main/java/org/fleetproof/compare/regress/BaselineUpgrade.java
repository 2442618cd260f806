package org.fleetproof.compare.regress;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.fleetproof.compare.study.store.Fingerprint;

/**
 * Restates an entry of an earlier release in today's terms, so that nothing else knows of releases.
 * A digest cannot be converted, so this needs the model as it is now.
 */
final class BaselineUpgrade {
  /** The part that an entry has, and no model, if the correction changed its model. */
  static final String CORRECTION =
      "the power of a step, which Fleetproof 0.2.0 corrected to conserve energy";

  private BaselineUpgrade() {}

  static Expectation of(Expectation stored, Fingerprint model, Map<String, String> now) {
    return now.containsKey(Fingerprint.SESSIONS)
            && !stored.model().containsKey(Fingerprint.SESSIONS)
        ? ofSessions(stored, model, now)
        : ofFleet(stored, now);
  }

  /**
   * Before 0.2.0, sessions were digested as a chain, and followed a policy with on/off chargers.
   * The optimum still counts, and so do the figures of the rules.
   */
  private static Expectation ofSessions(
      Expectation stored, Fingerprint model, Map<String, String> now) {
    Map<String, String> parts = new HashMap<>(now);
    parts.put(
        "sessions have a model of their own since Fleetproof 0.2.0: "
            + model.correction().map(changes -> changes + "; ").orElse("")
            + "they follow no policy, and their chargers draw any power unless"
            + " sessions.minChargerKw is \"full\"",
        "");
    return stored.withModel(parts).keeping(figure -> !figure.followsPolicy());
  }

  /**
   * An entry from before 0.2.0 lacks {@link Fingerprint#CENTRED}. The correction then stands in for
   * the parts that it changed: the modes, and the coupling unless that was edited as well.
   */
  static Expectation ofFleet(Expectation stored, Map<String, String> now) {
    Map<String, String> parts = new HashMap<>(stored.model());
    // If the vehicles differ, their power may have been constant when this was stored.
    if (parts.containsKey(Fingerprint.CENTRED)
        || !now.containsKey(Fingerprint.CENTRED)
        || !Objects.equals(parts.get(Fingerprint.VEHICLES), now.get(Fingerprint.VEHICLES))) {
      return stored;
    }
    parts.put(CORRECTION, "");
    parts.put("modes", now.get("modes"));
    parts.replace("coupling", now.get(Fingerprint.CENTRED), now.get("coupling"));
    return stored.withModel(parts);
  }
}
