package org.fleetproof.cases.internal.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fleetproof.cases.internal.data.Measure;
import org.fleetproof.cases.internal.data.Source;
import org.fleetproof.cases.internal.data.VehicleFile;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.QuadraticSwitchCost;
import org.fleetproof.model.scenario.Series;

/** Reads vehicles that are alike: an entry of groups, or the same keys at the top of a case. */
final class GroupReader {
  /** The keys that a group shares with a case of one fleet. */
  static final List<String> VEHICLE_KEYS =
      List.of("fleet", "modes", "switches", "finalSoc", "finalDistribution");

  static final List<String> GROUP_KEYS =
      Stream.concat(Stream.of("name", "arriveHour", "leaveHour", "socCells"), VEHICLE_KEYS.stream())
          .toList();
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
  static final List<String> FLEET_KEYS = List.of("vehicles", "initial");
  static final List<String> BAND_KEYS = List.of("mode", "soc", "share");
  static final List<String> FLOOR_KEYS = List.of("atLeast", "exceptShare", "shortfallCost");
  static final List<String> DISTRIBUTION_KEYS = List.of("weight", "target");

  private final Path folder;
  private final SeriesReader series;
  private final List<Source> sources;

  /** Lists of vehicles that are read join the sources. */
  GroupReader(Path folder, SeriesReader series, List<Source> sources) {
    this.folder = folder;
    this.series = series;
    this.sources = sources;
  }

  /** An entry of groups. */
  Group named(Json json) {
    Json name = json.allow(GROUP_KEYS).get("name");
    if (name.text().isBlank()) {
      throw name.wrong("Give each group a name of its own.");
    }
    Group.Builder group = Group.builder(name.name());
    json.find("arriveHour").map(Json::number).ifPresent(group::arriveHour);
    json.find("leaveHour").map(Json::number).ifPresent(group::leaveHour);
    json.find("socCells").map(Json::integer).ifPresent(group::socCells);
    return vehicles(json, group);
  }

  /** The one fleet of a case without groups. */
  Group unnamed(Json root) {
    return vehicles(root, Group.builder(""));
  }

  private Group vehicles(Json json, Group.Builder group) {
    group.fleet(fleet(json.get("fleet")));
    json.get("modes").list().forEach(mode -> group.addMode(mode(mode)));
    json.get("switches").list().forEach(change -> addSwitch(change, group));
    json.find("finalSoc").map(GroupReader::finalSoc).ifPresent(group::finalSoc);
    json.find("finalDistribution")
        .map(cost -> cost.allow(DISTRIBUTION_KEYS))
        .ifPresent(
            cost ->
                group.finalDistribution(cost.get("weight").number(), bands(cost.get("target"))));
    return group.build();
  }

  private static FinalSoc finalSoc(Json floor) {
    double atLeast = floor.allow(FLOOR_KEYS).get("atLeast").number();
    if (!floor.has("exceptShare") && !floor.has("shortfallCost")) {
      throw new InputException(
          floor.path()
              + ".exceptShare is missing. Add it to limit the share that may miss the floor, or add"
              + " shortfallCost to put a price on missing it.");
    }
    return new FinalSoc(
        atLeast,
        floor.find("exceptShare").map(Json::number).orElse(1.0),
        floor.find("shortfallCost").map(Json::number).orElse(0.0));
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
          fleet.path()
              + " has a file, which gives both the vehicles and their charge. Remove \"vehicles\""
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
    mode = series.find(json, "minShare", Measure.SHARE).map(mode::withMinShare).orElse(mode);
    mode = series.find(json, "maxShare", Measure.SHARE).map(mode::withMaxShare).orElse(mode);
    mode =
        series.find(json, "nominalShare", Measure.SHARE).map(mode::withNominalShare).orElse(mode);
    return SeriesReader.tracks(json, "targetShare")
        ? mode.withTracking(
            series.series(json.get("targetShare"), Measure.SHARE), series.weight(json))
        : mode;
  }

  private void addSwitch(Json change, Group.Builder group) {
    change.allow(SWITCH_KEYS);
    group.addSwitch(
        change.get("from").name(),
        change.get("to").name(),
        new QuadraticSwitchCost(
            switchCost(change, "cost", Measure.MONEY),
            switchCost(change, "rushCost", Measure.MONEY_SECONDS)));
  }

  /** A plain number is not listed among the case's series. */
  private Series switchCost(Json change, String key, Measure quantity) {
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
