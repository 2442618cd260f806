package org.fleetproof.compare.study.store;

import java.util.Map;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SessionStays;
import org.fleetproof.model.sessions.SiteSteps;

/** The parts of the {@link Fingerprint} of sessions. Baselines store them, so they are a format. */
final class SessionDigests {
  private SessionDigests() {}

  static void putAll(SessionModel model, Map<String, String> parts) {
    SiteSteps site = model.site();
    Digest prices = new Digest().rounded(site.demandChargePerKw());
    Digest limits = new Digest();
    for (int step = 0; step < site.count(); step++) {
      prices.rounded(site.pricePerKwh(step)).rounded(site.exportLossPerKwh(step));
      prices.rounded(site.trackingWeight(step)).rounded(site.targetKw(step));
      limits.rounded(site.baseKw(step)).rounded(site.leastKw(step)).rounded(site.mostKw(step));
    }
    SessionStays stays = model.stays();
    Digest sessions = new Digest().exact(model.log().unservedPerKwh().orElse(-1));
    for (int session = 0; session < stays.count(); session++) {
      sessions.rounded(stays.fromHour(session)).rounded(stays.toHour(session));
      sessions.rounded(stays.needKwh(session)).exact(model.log().chargerKw(session));
    }
    parts.put("grid", new Digest().exact(site.stepHours()).whole(site.count()).hex());
    parts.put(Fingerprint.SESSIONS, sessions.hex());
    parts.put("prices", prices.hex());
    parts.put("site", limits.hex());
    parts.put(
        Fingerprint.VEHICLES,
        new Digest().exact(model.log().minChargerKw()).exact(model.log().switchCost()).hex());
  }
}
