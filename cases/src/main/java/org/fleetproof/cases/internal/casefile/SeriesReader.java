package org.fleetproof.cases.internal.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.cases.internal.data.Horizon;
import org.fleetproof.cases.internal.data.Measure;
import org.fleetproof.cases.internal.data.SeriesFile;
import org.fleetproof.cases.internal.data.Source;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Series;
import org.jspecify.annotations.Nullable;

/** Reads a case's series and curves in each of their forms, and keeps an account of them. */
final class SeriesReader {
  private static final List<String> SERIES_FORMS = List.of("steps", "points", "file");

  private final Path folder;
  private final @Nullable Horizon horizon;
  private final List<Source> sources;
  private final List<NamedSeries> all = new ArrayList<>();

  /** The horizon is null if the case has no start. Files that are read join the sources. */
  SeriesReader(Path folder, @Nullable Horizon horizon, List<Source> sources) {
    this.folder = folder;
    this.horizon = horizon;
    this.sources = sources;
  }

  List<NamedSeries> all() {
    return all;
  }

  Optional<Series> find(Json parent, String key, Measure quantity) {
    return parent.find(key).map(json -> series(json, quantity));
  }

  Series series(Json json, Measure quantity) {
    String form = form(json);
    Series series =
        switch (form) {
          case "file" -> SeriesFile.read(json, quantity, folder, horizon(json), sources);
          case "steps", "points" -> listed(json, form);
          default -> Series.constant(json.number());
        };
    all.add(new NamedSeries(json.path(), quantity.modelUnit(), form, series));
    return series;
  }

  private static String form(Json json) {
    if (!json.node().isContainerNode()) {
      return "constant";
    }
    List<String> forms =
        json.node().isObject() ? SERIES_FORMS.stream().filter(json::has).toList() : List.of();
    if (forms.size() == 1) {
      return forms.get(0);
    }
    if (json.node().isObject()) {
      json.allow(
          Stream.concat(SERIES_FORMS.stream(), SeriesFile.KEYS.stream()).distinct().toList());
    }
    throw json.wrong(
        "Give a number, or one of {\"steps\": [[hour, value], ...]}, {\"points\": [[hour, value],"
            + " ...]} and {\"file\": \"name.csv\"}.");
  }

  private static Series listed(Json json, String form) {
    double[][] pairs = pairs(json.allow(form).get(form), "[hour, value]");
    return json.within(() -> form.equals("steps") ? Series.steps(pairs) : Series.points(pairs));
  }

  /** The real time in which the key's file is read. */
  Horizon horizon(Json reader) {
    if (horizon == null) {
      throw new InputException(
          reader.path()
              + " is read from a file, so the case needs a \"start\", such as"
              + " \"2024-05-12T07:00+02:00\".");
    }
    return horizon;
  }

  static Curve curve(Json curve) {
    if (curve.node().isArray()) {
      throw curve.wrong("Give a number or {\"points\": [[soc, value], ...]}.");
    }
    if (!curve.node().isObject()) {
      return Curve.constant(curve.number());
    }
    double[][] points = pairs(curve.allow("points").get("points"), "[soc, value]");
    return curve.within(() -> Curve.points(points));
  }

  private static double[][] pairs(Json pairs, String shape) {
    return pairs.list().stream().map(pair -> pair(pair, shape)).toArray(double[][]::new);
  }

  static double[] pair(Json pair, String shape) {
    if (!pair.node().isArray() || pair.node().size() != 2) {
      throw pair.wrong("Give two numbers: " + shape + ".");
    }
    return pair.list().stream().mapToDouble(Json::number).toArray();
  }

  Series weight(Json parent) {
    return series(parent.get("trackingWeight"), Measure.WEIGHT);
  }

  /** Half a tracking term would have no effect, which its author cannot have meant. */
  static boolean tracks(Json json, String target) {
    if (json.has(target) != json.has("trackingWeight")) {
      throw new InputException(
          json.path()
              + " has only one of "
              + target
              + " and trackingWeight. Give both or neither.");
    }
    return json.has(target);
  }
}
