package org.fleetproof.cases;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Series;

/** A small case whose keys a test sets, to see what its files are read as. */
final class Depot {
  private final Map<String, String> keys = new LinkedHashMap<>();

  Depot(String start, int steps, int stepSeconds) {
    set("start", "'" + start + "'");
    set("horizonHours", Double.toString(steps * (double) stepSeconds / 3600));
    set("stepSeconds", Integer.toString(stepSeconds));
    set("socCells", "2");
  }

  /** The object that names a file, with further keys in lenient JSON. */
  static String file(Path file, String more) {
    return "{file: \"" + file.toString().replace('\\', '/') + "\", " + more + "}";
  }

  static double[] socs(Path file, String more) {
    Depot depot =
        new Depot("2024-01-01T00:00Z", 1, 3600).set("fleet", file(file, "mode: 'idle', " + more));
    return depot.model().scenario().groups().get(0).fleet().initial().stream()
        .mapToDouble(Band::lowSoc)
        .toArray();
  }

  Depot set(String key, String json) {
    keys.put(key, json);
    return this;
  }

  Case load() {
    return Cases.load("linear-pricing", 1, keys);
  }

  FleetModel model() {
    return (FleetModel) load().problem();
  }

  double[] prices(Path file, String more) {
    FleetModel model = set("pricePerKwh", file(file, more)).model();
    return IntStream.range(0, model.steps()).mapToDouble(model::pricePerKwh).toArray();
  }

  double[] baseLoadKw(Path file, String more) {
    FleetModel model = set("site.baseLoadKw", file(file, more)).model();
    Series load = model.scenario().site().baseLoadKw().orElseThrow();
    return IntStream.range(0, model.steps())
        .mapToDouble(step -> model.grid().mean(load, step))
        .toArray();
  }
}
