package org.fleetproof.cases;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Sessions;
import org.jspecify.annotations.Nullable;

/** A data file that is refused, one piece of the message's advice, and the file's right values. */
final class Trouble {
  /** A key with its value, as a message offers it. */
  private static final Pattern OFFER =
      Pattern.compile("\"(\\w+)\": (\"[^\"]*\"|\\d+|\\[[^]]*]|\\{[^}]*})");

  private static final String SESSIONS =
      "{format: 1, name: 'log', start: '2024-05-13T00:00+02:00', horizonHours: 24, stepSeconds:"
          + " 3600, sessions: {arrival: 'in', departure: 'out', energy: 'energy', chargerKw: 11,"
          + " unservedPerKwh: 1}}";

  private final String reader;
  private final String text;
  private final Map<String, String> keys = new LinkedHashMap<>();
  private final Map<String, String> changes = new LinkedHashMap<>();
  private UnaryOperator<String> edit = UnaryOperator.identity();
  private @Nullable MadeWorkbook workbook;
  private String advice = "";
  private double[] right = {};

  /** The reader is the case's key that names the file. */
  private Trouble(String reader, String text) {
    this.reader = reader;
    this.text = text;
  }

  /** Prices in hourly steps from the start, as many as are right. */
  static Trouble prices(String start, String text) {
    return new Trouble("pricePerKwh", text).with("/start", "'" + start + "'");
  }

  static Trouble vehicles(String text) {
    return new Trouble("fleet", text).with("mode", "'idle'");
  }

  /** The values are the first session's arrival, departure, energy and power. */
  static Trouble log(String text) {
    return new Trouble("sessions", text);
  }

  /** The file is this workbook, and not the text. */
  Trouble in(MadeWorkbook made) {
    workbook = made;
    return this;
  }

  /** A key that the case has at first: the reader's, or with a slash the case's own. */
  Trouble with(String key, String json) {
    keys.put(path(key), json);
    return this;
  }

  /**
   * The words of the message that are followed, with ' for ". The keys that they offer are set as
   * they stand.
   */
  Trouble follow(String words) {
    advice = words.replace('\'', '"');
    OFFER.matcher(advice).results().forEach(offer -> set(offer.group(1), offer.group(2)));
    return this;
  }

  /** A value that the advice leaves to the user. */
  Trouble set(String key, String json) {
    changes.put(path(key), json);
    return this;
  }

  Trouble edit(String old, String replacement) {
    return edit(file -> file.replace(old, replacement));
  }

  Trouble edit(UnaryOperator<String> change) {
    edit = change;
    return this;
  }

  Trouble gives(double... values) {
    right = values;
    return this;
  }

  private String path(String key) {
    return key.startsWith("/") ? key.substring(1) : reader + "." + key;
  }

  String advice() {
    return advice;
  }

  double[] right() {
    return right;
  }

  double[] readAsItIs(Path folder) throws IOException {
    return read(folder, text, Map.of());
  }

  double[] readAsAdvised(Path folder) throws IOException {
    return read(folder, edit.apply(text), changes);
  }

  private double[] read(Path folder, String content, Map<String, String> changed)
      throws IOException {
    Path file =
        workbook == null
            ? Files.writeString(folder.resolve("data.csv"), content)
            : workbook.save(folder.resolve("data.xlsx"));
    if (reader.equals("sessions")) {
      Map<String, String> all = new LinkedHashMap<>(Map.of("sessions.file", "'data.csv'"));
      all.putAll(keys);
      all.putAll(changed);
      Path name = Files.writeString(folder.resolve("case.json"), SESSIONS);
      FleetModel model = (FleetModel) Cases.load(name.toString(), 1, all).problem();
      Sessions log = model.scenario().sessions().orElseThrow();
      return new double[] {log.arriveHour(0), log.leaveHour(0), log.energyKwh(0), log.chargerKw(0)};
    }
    Depot depot =
        new Depot("2024-01-01T00:00Z", right.length, 3600).set(reader, Depot.file(file, ""));
    keys.forEach(depot::set);
    changed.forEach(depot::set);
    FleetModel model = depot.model();
    return reader.equals("fleet")
        ? model.scenario().groups().get(0).fleet().initial().stream()
            .mapToDouble(Band::lowSoc)
            .toArray()
        : IntStream.range(0, model.steps()).mapToDouble(model::pricePerKwh).toArray();
  }

  @Override
  public String toString() {
    return advice;
  }
}
