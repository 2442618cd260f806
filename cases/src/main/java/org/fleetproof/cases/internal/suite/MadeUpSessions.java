package org.fleetproof.cases.internal.suite;

import java.util.List;
import java.util.Random;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.scenario.Sessions;

/** Sessions drawn by the recipe in a case's key {@code sessions.madeUp}, in place of a log. */
public final class MadeUpSessions {
  public static final List<String> KEYS =
      List.of(
          "madeUp",
          "chargerKw",
          "minChargerKw",
          "resolutionSeconds",
          "unservedPerKwh",
          "switchCost");
  public static final List<String> RECIPE_KEYS =
      List.of("count", "seed", "arriveHour", "stayHours", "energyKwh");

  private static final int MOST_SESSIONS = 10_000_000;

  /** Four numbers, in a table that doubles as it grows and is then copied. */
  private static final long BYTES_PER_SESSION = 200;

  private MadeUpSessions() {}

  /** Adds the sessions. With one seed, a smaller count gives the first sessions of a larger one. */
  public static Sessions draw(Json keys, double horizonHours, Sessions.Builder sessions) {
    Json recipe = keys.allow(KEYS).get("madeUp").allow(RECIPE_KEYS);
    int count = count(recipe.get("count"));
    Range arrivals = range(recipe.get("arriveHour"));
    if (arrivals.high() > horizonHours || arrivals.low() == horizonHours) {
      throw recipe.get("arriveHour").wrong("Give hours within the horizon.");
    }
    Range stays = range(recipe.get("stayHours"));
    Range energies = range(recipe.get("energyKwh"));
    Json charger = keys.get("chargerKw");
    List<Json> chargers = charger.node().isArray() ? charger.list() : List.of(charger);
    double[] chargersKw = chargers.stream().mapToDouble(Json::number).toArray();
    if (chargersKw.length == 0 || chargers.stream().anyMatch(kw -> kw.number() <= 0)) {
      throw charger.wrong("Give a number above 0, or a list of them to draw from.");
    }
    Random random = new Random(Draws.mix(recipe.find("seed").map(Json::integer).orElse(1)));
    for (int session = 0; session < count; session++) {
      double arriveHour = arrivals.draw(random);
      sessions.add(
          arriveHour,
          arriveHour + stays.draw(random),
          energies.draw(random),
          chargersKw[random.nextInt(chargersKw.length)]);
    }
    return sessions.build();
  }

  private static int count(Json count) {
    long most = Math.min(MOST_SESSIONS, Runtime.getRuntime().maxMemory() / BYTES_PER_SESSION);
    if (count.integer() < 1 || count.integer() > most) {
      throw count.wrong(
          "Give a number from 1 to "
              + most
              + (most < MOST_SESSIONS ? ", or use a larger heap." : "."));
    }
    return count.integer();
  }

  private static Range range(Json range) {
    if (range.node().isArray() && range.node().size() == 2) {
      double low = range.list().get(0).number();
      double high = range.list().get(1).number();
      if (low >= 0 && high >= low) {
        return new Range(low, high);
      }
    }
    throw range.wrong("Give [low, high], with 0 <= low <= high.");
  }
}
