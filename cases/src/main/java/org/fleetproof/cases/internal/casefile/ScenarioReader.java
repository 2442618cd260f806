package org.fleetproof.cases.internal.casefile;

import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.cases.internal.data.Horizon;
import org.fleetproof.cases.internal.data.Quantity;
import org.fleetproof.cases.internal.data.Source;
import org.fleetproof.cases.internal.data.VehicleFile;
import org.fleetproof.internal.files.Json;
import org.fleetproof.model.InputException;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.QuadraticSwitchCost;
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

  private final Json root;
  private final Path folder;
  private final Optional<ZonedDateTime> start;
  private final List<Source> sources = new ArrayList<>();
  private final SeriesReader series;

  /** The folder is where the case's relative paths begin. */
  ScenarioReader(Json root, Path folder) {
    this.root = root.checkFormat().allow(CASE_KEYS);
    this.folder = folder;
    start = root.find("start").map(ScenarioReader::start);
    series =
        new SeriesReader(
            folder,
            start.map(time -> Horizon.of(time, root.get("horizonHours"))).orElse(null),
            sources);
  }

  Scenario read() {
    Scenario.Builder scenario = Scenario.builder(root.get("name").text());
    root.find("description").map(Json::text).ifPresent(scenario::description);
    start.ifPresent(scenario::start);
    scenario.grid(
        root.get("horizonHours").number(),
        root.get("stepSeconds").number(),
        root.get("socCells").integer());
    root.find("timing").map(timing -> timing.choice(Timing.class)).ifPresent(scenario::timing);
    scenario.fleet(fleet(root.get("fleet")));
    series.find(root, "pricePerKwh", Quantity.PRICE).ifPresent(scenario::pricePerKwh);
    root.get("modes").list().forEach(mode -> scenario.addMode(mode(mode)));
    root.get("switches").list().forEach(change -> addSwitch(change, scenario));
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

  /** The data files that have been read. */
  List<Source> sources() {
    return sources;
  }

  List<NamedSeries> series() {
    return series.all();
  }

  private static ZonedDateTime start(Json start) {
    String text =
        start
            .text()
            .strip()
            .replaceFirst(" ", "T")
            .replace(" ", "")
            .replaceFirst("(:\\d\\d[-+]\\d\\d)(\\d\\d)$", "$1:$2");
    String fix = "Give a date, a time and its offset from UTC, as in \"2024-05-12T07:00+02:00\".";
    if (!text.matches("(?s)\\d{4}-.*")) {
      throw start.wrong(fix);
    }
    try {
      return ZonedDateTime.parse(text);
    } catch (DateTimeParseException e) {
      throw start.wrong(fix);
    }
  }

  private Fleet fleet(Json fleet) {
    if (!fleet.has("file")) {
      // The keys of the other form are offered for a misspelling, and then refused.
      fleet
          .allow(Stream.concat(FLEET_KEYS.stream(), VehicleFile.KEYS.stream()).toList())
          .allow(FLEET_KEYS);
      return Fleet.of(fleet.get("vehicles").integer(), bands(fleet.get("initial")));
    }
    if (fleet.has("vehicles") || fleet.has("initial")) {
      throw new InputException(
          "fleet has a file, which gives both the vehicles and their charge. Remove \"vehicles\""
              + " and \"initial\", or the file.");
    }
    return VehicleFile.read(fleet, folder, sources);
  }

  private static List<Band> bands(Json bands) {
    List<Band> read = new ArrayList<>();
    for (Json band : bands.list()) {
      double[] soc = SeriesReader.pair(band.allow(BAND_KEYS).get("soc"), "[low, high]");
      read.add(new Band(band.get("mode").name(), soc[0], soc[1], band.get("share").number()));
    }
    return read;
  }

  private Mode mode(Json json) {
    json.allow(MODE_KEYS);
    Mode mode =
        Mode.of(
            json.get("name").name(),
            SeriesReader.curve(json.get("powerKw")),
            SeriesReader.curve(json.get("socPerHour")));
    mode = series.find(json, "minShare", Quantity.SHARE).map(mode::withMinShare).orElse(mode);
    mode = series.find(json, "maxShare", Quantity.SHARE).map(mode::withMaxShare).orElse(mode);
    mode =
        series.find(json, "nominalShare", Quantity.SHARE).map(mode::withNominalShare).orElse(mode);
    return tracks(json, "targetShare")
        ? mode.withTracking(series.series(json.get("targetShare"), Quantity.SHARE), weight(json))
        : mode;
  }

  private Site site(Json json) {
    json.allow(SITE_KEYS);
    Site site = Site.unlimited();
    site = series.find(json, "minKw", Quantity.POWER).map(site::withMinKw).orElse(site);
    site = series.find(json, "maxKw", Quantity.POWER).map(site::withMaxKw).orElse(site);
    site = series.find(json, "baseLoadKw", Quantity.POWER).map(site::withBaseLoadKw).orElse(site);
    return tracks(json, "targetKw")
        ? site.withTracking(series.series(json.get("targetKw"), Quantity.POWER), weight(json))
        : site;
  }

  private Series weight(Json parent) {
    return series.series(parent.get("trackingWeight"), Quantity.WEIGHT);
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

  private void addSwitch(Json change, Scenario.Builder scenario) {
    change.allow(SWITCH_KEYS);
    scenario.addSwitch(
        change.get("from").name(),
        change.get("to").name(),
        new QuadraticSwitchCost(
            switchCost(change, "cost", Quantity.MONEY),
            switchCost(change, "rushCost", Quantity.MONEY_SECONDS)));
  }

  /** A plain number is not listed among the case's series. */
  private Series switchCost(Json change, String key, Quantity quantity) {
    return change
        .find(key)
        .map(
            json ->
                json.node().isContainerNode()
                    ? series.series(json, quantity)
                    : Series.constant(json.number()))
        .orElse(Series.constant(0));
  }
}
