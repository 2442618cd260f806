package org.fleetproof.cases.internal.casefile;

import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.cases.internal.data.Horizon;
import org.fleetproof.cases.internal.data.Measure;
import org.fleetproof.cases.internal.data.SessionFile;
import org.fleetproof.cases.internal.data.Source;
import org.fleetproof.cases.internal.suite.MadeUpSessions;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.scenario.Timing;
import org.jspecify.annotations.Nullable;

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
          "groups",
          "sessions",
          "fleet",
          "modes",
          "switches",
          "pricePerKwh",
          "site",
          "finalSoc",
          "finalDistribution");
  static final List<String> SITE_KEYS =
      List.of(
          "minKw",
          "maxKw",
          "baseLoadKw",
          "targetKw",
          "trackingWeight",
          "demandChargePerKw",
          "exportPricePerKwh");
  private final Json root;
  private final Path folder;
  private final Optional<ZonedDateTime> start;
  private final List<Source> vehicleSources = new ArrayList<>();
  private final List<Source> seriesSources = new ArrayList<>();
  private final SeriesReader series;
  private @Nullable SessionLog sessionLog;

  /** The folder is where the case's relative paths begin. */
  ScenarioReader(Json root, Path folder) {
    this.root = root.checkFormat().allow(CASE_KEYS);
    this.folder = folder;
    start = root.find("start").map(ScenarioReader::start);
    series =
        new SeriesReader(
            folder,
            start.map(time -> Horizon.of(time, root.get("horizonHours"))).orElse(null),
            seriesSources);
  }

  Scenario read() {
    Scenario.Builder scenario = Scenario.builder(root.get("name").text());
    root.find("description").map(Json::text).ifPresent(scenario::description);
    start.ifPresent(scenario::start);
    double horizonHours = root.get("horizonHours").number();
    double stepSeconds = root.get("stepSeconds").number();
    boolean plain = !root.has("groups") && !root.has("sessions");
    scenario.grid(horizonHours, stepSeconds, root.has("socCells") ? socCells() : 0);
    root.find("timing").map(timing -> timing.choice(Timing.class)).ifPresent(scenario::timing);
    series.find(root, "pricePerKwh", Measure.PRICE).ifPresent(scenario::pricePerKwh);
    GroupReader groups = new GroupReader(folder, series, vehicleSources);
    if (plain) {
      addFleet(groups.unnamed(root), scenario);
    } else if (root.has("sessions")) {
      scenario.sessions(sessions(root.get("sessions")));
    } else {
      groups(root.get("groups")).forEach(group -> scenario.addGroup(groups.named(group)));
    }
    root.find("site").map(this::site).ifPresent(scenario::site);
    return scenario.build();
  }

  private int socCells() {
    Json cells = root.get("socCells");
    if (cells.integer() <= 0) {
      throw cells.wrong("Give a number above 0, or leave it out to have it chosen.");
    }
    return cells.integer();
  }

  private static void addFleet(Group group, Scenario.Builder scenario) {
    scenario.fleet(group.fleet());
    group.modes().forEach(scenario::addMode);
    group
        .switches()
        .forEach(change -> scenario.addSwitch(change.from(), change.to(), change.cost()));
    group.finalSoc().ifPresent(scenario::finalSoc);
    group
        .finalDistribution()
        .ifPresent(cost -> scenario.finalDistribution(cost.weight(), cost.target()));
  }

  private List<Json> groups(Json groups) {
    refuseBeside(groups, GroupReader.VEHICLE_KEYS, "Move it into each group that it is meant for.");
    if (groups.list().isEmpty()) {
      throw groups.wrong("Give at least one group.");
    }
    return groups.list();
  }

  private Sessions sessions(Json keys) {
    refuseBeside(keys, List.of("groups"), "A case has one or the other, so remove one.");
    refuseBeside(
        keys,
        GroupReader.VEHICLE_KEYS,
        "The log gives the vehicles and their needs, so remove it.");
    refuseBeside(keys, List.of("socCells"), "A cell is one step's energy there, so remove it.");
    // The keys of both forms are offered for a misspelling.
    keys.allow(
        Stream.concat(SessionFile.KEYS.stream(), MadeUpSessions.KEYS.stream()).distinct().toList());
    Sessions.Builder sessions = terms(keys);
    if (keys.has("madeUp")) {
      if (keys.has("file")) {
        throw new InputException("sessions has both a file and madeUp. Remove one of them.");
      }
      return MadeUpSessions.draw(keys, root.get("horizonHours").number(), sessions);
    }
    SessionFile.Read read =
        SessionFile.read(keys, folder, series.horizon(keys), sessions, vehicleSources);
    sessionLog = read.log();
    return read.sessions();
  }

  private static Sessions.Builder terms(Json keys) {
    Sessions.Builder sessions =
        keys.find("unservedPerKwh")
            .map(price -> Sessions.builder(price.number()))
            .orElseGet(Sessions::builder);
    keys.find("switchCost").map(Json::number).ifPresent(sessions::switchCost);
    keys.find("resolutionSeconds").map(Json::number).ifPresent(sessions::resolutionSeconds);
    Optional<Json> least = keys.find("minChargerKw");
    if (least.isEmpty()) {
      return sessions;
    }
    if (least.get().node().isNumber()) {
      return sessions.minChargerKw(least.get().number());
    }
    if (!least.get().node().asText().equalsIgnoreCase("full")) {
      throw least.get().wrong("Give a number of kW, or \"full\" for chargers that are on or off.");
    }
    return sessions.fullPower();
  }

  private void refuseBeside(Json form, List<String> keys, String fix) {
    for (String key : keys) {
      if (root.has(key)) {
        throw new InputException(key + " cannot stand beside " + form.path() + ". " + fix);
      }
    }
  }

  /** The data files that have been read. */
  List<Source> sources() {
    return Stream.concat(vehicleSources.stream(), seriesSources.stream()).toList();
  }

  Optional<SessionLog> sessionLog() {
    return Optional.ofNullable(sessionLog);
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

  private Site site(Json json) {
    json.allow(SITE_KEYS);
    Site site = Site.unlimited();
    site = series.find(json, "minKw", Measure.POWER).map(site::withMinKw).orElse(site);
    site = series.find(json, "maxKw", Measure.POWER).map(site::withMaxKw).orElse(site);
    site = series.find(json, "baseLoadKw", Measure.POWER).map(site::withBaseLoadKw).orElse(site);
    site =
        json.find("demandChargePerKw")
            .map(Json::number)
            .map(site::withDemandChargePerKw)
            .orElse(site);
    site =
        series
            .find(json, "exportPricePerKwh", Measure.PRICE)
            .map(site::withExportPricePerKwh)
            .orElse(site);
    return SeriesReader.tracks(json, "targetKw")
        ? site.withTracking(series.series(json.get("targetKw"), Measure.POWER), series.weight(json))
        : site;
  }
}
