package org.fleetproof.cases.internal.casefile;

import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import org.fleetproof.cases.internal.Json;
import org.fleetproof.model.InputException;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.scenario.Timing;

/** Maps the keys of a case file onto a {@link Scenario}, which checks their values. */
final class ScenarioReader {
  static final List<String> CASE_KEYS =
      List.of(
          "$schema",
          "format",
          "name",
          "description",
          "start",
          "horizonHours",
          "stepSeconds",
          "socCells",
          "timing",
          "fleet",
          "modes",
          "switches",
          "pricePerKwh",
          "site",
          "finalSoc",
          "finalDistribution");
  static final List<String> MODE_KEYS =
      List.of(
          "name",
          "powerKw",
          "socPerHour",
          "minShare",
          "maxShare",
          "targetShare",
          "trackingWeight",
          "nominalShare");
  static final List<String> SWITCH_KEYS = List.of("from", "to", "cost", "rushCost");
  static final List<String> SITE_KEYS =
      List.of("minKw", "maxKw", "baseLoadKw", "targetKw", "trackingWeight");
  static final List<String> FLEET_KEYS = List.of("vehicles", "initial");
  static final List<String> BAND_KEYS = List.of("mode", "soc", "share");
  static final List<String> FLOOR_KEYS = List.of("atLeast", "exceptShare");
  static final List<String> DISTRIBUTION_KEYS = List.of("weight", "target");

  private final Path folder;

  ScenarioReader(Path folder) {
    this.folder = folder;
  }

  Scenario read(Json root) {
    root.checkFormat().allow(CASE_KEYS);
    Scenario.Builder scenario = Scenario.builder(root.get("name").text());
    root.find("description").map(Json::text).ifPresent(scenario::description);
    root.find("start").map(ScenarioReader::start).ifPresent(scenario::start);
    scenario.grid(
        root.get("horizonHours").number(),
        root.get("stepSeconds").number(),
        root.get("socCells").integer());
    root.find("timing").map(timing -> timing.choice(Timing.class)).ifPresent(scenario::timing);
    scenario.fleet(fleet(root.get("fleet")));
    root.get("modes").list().forEach(mode -> scenario.addMode(mode(mode)));
    root.get("switches").list().forEach(change -> addSwitch(change, scenario));
    root.find("pricePerKwh").map(this::series).ifPresent(scenario::pricePerKwh);
    root.find("site").map(this::site).ifPresent(scenario::site);
    root.find("finalSoc")
        .map(floor -> floor.allow(FLOOR_KEYS))
        .ifPresent(
            floor ->
                scenario.finalSoc(
                    floor.get("atLeast").number(), floor.get("exceptShare").number()));
    root.find("finalDistribution")
        .map(cost -> cost.allow(DISTRIBUTION_KEYS))
        .ifPresent(
            cost ->
                scenario.finalDistribution(cost.get("weight").number(), bands(cost.get("target"))));
    return scenario.build();
  }

  private static ZonedDateTime start(Json start) {
    try {
      return ZonedDateTime.parse(start.text().strip().replaceFirst(" ", "T").replace(" ", ""));
    } catch (DateTimeParseException e) {
      throw start.wrong(
          "Give a date, a time and its offset from UTC, as in \"2024-05-12T07:00+02:00\".");
    }
  }

  private Fleet fleet(Json fleet) {
    fleet.allow(FLEET_KEYS);
    return Fleet.of(fleet.get("vehicles").integer(), bands(fleet.get("initial")));
  }

  private static List<Band> bands(Json bands) {
    List<Band> read = new ArrayList<>();
    for (Json band : bands.list()) {
      double[] soc = pair(band.allow(BAND_KEYS).get("soc"), "[low, high]");
      read.add(new Band(band.get("mode").text(), soc[0], soc[1], band.get("share").number()));
    }
    return read;
  }

  private Mode mode(Json json) {
    json.allow(MODE_KEYS);
    Mode mode =
        Mode.of(json.get("name").text(), curve(json.get("powerKw")), curve(json.get("socPerHour")));
    mode = json.find("minShare").map(this::series).map(mode::withMinShare).orElse(mode);
    mode = json.find("maxShare").map(this::series).map(mode::withMaxShare).orElse(mode);
    mode = json.find("nominalShare").map(this::series).map(mode::withNominalShare).orElse(mode);
    return tracks(json, "targetShare")
        ? mode.withTracking(series(json.get("targetShare")), series(json.get("trackingWeight")))
        : mode;
  }

  private Site site(Json json) {
    json.allow(SITE_KEYS);
    Site site = Site.unlimited();
    site = json.find("minKw").map(this::series).map(site::withMinKw).orElse(site);
    site = json.find("maxKw").map(this::series).map(site::withMaxKw).orElse(site);
    site = json.find("baseLoadKw").map(this::series).map(site::withBaseLoadKw).orElse(site);
    return tracks(json, "targetKw")
        ? site.withTracking(series(json.get("targetKw")), series(json.get("trackingWeight")))
        : site;
  }

  /** Half a tracking term would have no effect, which its author cannot have meant. */
  private static boolean tracks(Json json, String target) {
    if (json.has(target) != json.has("trackingWeight")) {
      throw new InputException(
          json.path()
              + " has only one of "
              + target
              + " and trackingWeight. Give both or neither.");
    }
    return json.has(target);
  }

  private static void addSwitch(Json change, Scenario.Builder scenario) {
    change.allow(SWITCH_KEYS);
    scenario.addSwitch(
        change.get("from").text(),
        change.get("to").text(),
        change.find("cost").map(Json::number).orElse(0.0),
        change.find("rushCost").map(Json::number).orElse(0.0));
  }

  private static Curve curve(Json curve) {
    if (curve.node().isArray()) {
      throw curve.wrong("Give a number or {\"points\": [[soc, value], ...]}.");
    }
    if (!curve.node().isObject()) {
      return Curve.constant(curve.number());
    }
    double[][] points = pairs(curve.allow("points").get("points"), "[soc, value]");
    return curve.within(() -> Curve.points(points));
  }

  private Series series(Json series) {
    if (!series.node().isContainerNode()) {
      return Series.constant(series.number());
    }
    if (series.node().isArray()
        || series.allow("steps", "points").has("steps") == series.has("points")) {
      throw series.wrong(
          "Give a number, or one of {\"steps\": [[hour, value], ...]}, {\"points\": [[hour, value],"
              + " ...]} and {\"file\": \"name.csv\"}.");
    }
    boolean steps = series.has("steps");
    double[][] pairs = pairs(series.get(steps ? "steps" : "points"), "[hour, value]");
    return series.within(() -> steps ? Series.steps(pairs) : Series.points(pairs));
  }

  private static double[][] pairs(Json pairs, String shape) {
    return pairs.list().stream().map(pair -> pair(pair, shape)).toArray(double[][]::new);
  }

  private static double[] pair(Json pair, String shape) {
    if (!pair.node().isArray() || pair.node().size() != 2) {
      throw pair.wrong("Give two numbers: " + shape + ".");
    }
    return pair.list().stream().mapToDouble(Json::number).toArray();
  }
}
