package org.fleetproof.compare.study.store;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.Feature;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.Transport;
import org.fleetproof.model.discrete.Weights;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Timing;

/**
 * What a problem holds, as a digest of each of its parts. Names, descriptions and paths play no
 * part, and a fleet model's matrix is not built.
 *
 * @param parts a digest for each part's name
 */
public record Fingerprint(Map<String, String> parts) {
  /** The part that only a simulation reads: the exact vehicles and curves behind the grid. */
  public static final String VEHICLES = "vehicles";

  public static Fingerprint of(Problem problem) {
    Map<String, String> parts = new LinkedHashMap<>();
    if (problem instanceof FleetModel model) {
      parts.put("grid", grid(model));
      parts.put("start", start(model));
      parts.put("modes", modes(model));
      parts.put("switches", switches(model));
      parts.put("prices", prices(model));
      parts.put("coupling", coupling(model));
      parts.put(VEHICLES, vehicles(model));
    } else {
      ConicProgram program = problem.program();
      parts.put("objective", objective(program));
      parts.put("matrix", entries(new Digest(), program.matrix()).hex());
      parts.put("bounds", bounds(program));
    }
    return new Fingerprint(Collections.unmodifiableMap(parts));
  }

  /** One digest of what a solver reads and, if asked, of what a simulation reads besides. */
  public String digest(boolean withVehicles) {
    Digest digest = new Digest();
    parts.forEach(
        (name, part) -> {
          if (withVehicles || !name.equals(VEHICLES)) {
            digest.text(part);
          }
        });
    return digest.hex();
  }

  private static String grid(FleetModel model) {
    return new Digest()
        .exact(model.grid().horizonHours())
        .whole(model.steps())
        .whole(model.cells())
        .flag(model.timing() == Timing.PAPER)
        .hex();
  }

  private static String start(FleetModel model) {
    Digest digest = new Digest();
    Arrays.stream(model.initialShares()).forEach(digest::rounded);
    return digest.hex();
  }

  private static String modes(FleetModel model) {
    Digest digest = new Digest().whole(model.modes());
    for (int mode = 0; mode < model.modes(); mode++) {
      Transport transport = model.transport(mode);
      digest.whole(transport.substeps());
      for (int cell = 0; cell < model.cells(); cell++) {
        digest.rounded(transport.up(cell)).rounded(transport.down(cell));
      }
    }
    return digest.text(weights(model.powerKw())).hex();
  }

  private static String switches(FleetModel model) {
    Digest digest = new Digest();
    // Costs that never change are digested once, as stored baselines have them.
    int steps = model.features().contains(Feature.SWITCH_COST_SERIES) ? model.steps() : 1;
    for (Stage stage : model.chain().stages().subList(0, steps)) {
      for (int arc = 0; arc < stage.arcs(); arc++) {
        if (!(stage.cost(arc) instanceof ArcCost.Quadratic cost)) {
          throw new IllegalArgumentException("a cost written in Java has no content to digest");
        }
        digest.whole(stage.block().from(arc)).whole(stage.block().to(arc));
        digest.rounded(cost.linear()).rounded(cost.square());
      }
    }
    return digest.hex();
  }

  private static String prices(FleetModel model) {
    Digest digest = new Digest();
    IntStream.range(0, model.steps()).mapToDouble(model::pricePerKwh).forEach(digest::rounded);
    for (Stage stage : model.chain().stages()) {
      stage
          .readings()
          .filter(
              reading -> !reading.isCoupled() && !reading.weights().equals(stage.block().powerKw()))
          .forEach(
              other ->
                  digest.whole(stage.step()).rounded(other.price()).text(weights(other.weights())));
    }
    return digest.hex();
  }

  private static String coupling(FleetModel model) {
    // Each step's rows share their weights, so digesting them once keeps this linear in the rows.
    IdentityHashMap<Weights, String> known = new IdentityHashMap<>();
    Digest digest = new Digest();
    for (CouplingRow row : model.rows()) {
      if (!(row.cost() instanceof QuadraticCost cost)) {
        throw new IllegalArgumentException("a cost written in Java has no content to digest");
      }
      digest.whole(row.step()).text(known.computeIfAbsent(row.weights(), Fingerprint::weights));
      digest.rounded(cost.weight()).rounded(cost.target());
      digest.rounded(cost.lower()).rounded(cost.upper());
    }
    return digest.hex();
  }

  private static String weights(Weights weights) {
    Digest digest = new Digest().whole(weights.first());
    IntStream.range(weights.first(), weights.end()).forEach(at -> digest.rounded(weights.at(at)));
    return digest.hex();
  }

  private static String vehicles(FleetModel model) {
    Scenario scenario = model.scenario();
    Fleet fleet = scenario.fleet();
    Digest digest = new Digest().whole(fleet.vehicles()).flag(fleet.isListed());
    digest.whole(fleet.initial().size());
    for (Band band : fleet.initial()) {
      digest.whole(scenario.modeIndex(band.mode()));
      digest.exact(band.lowSoc()).exact(band.highSoc()).exact(band.share());
    }
    for (Mode mode : scenario.modes()) {
      for (Curve curve : List.of(mode.powerKw(), mode.socPerHour())) {
        digest.whole(curve.knots().length);
        Arrays.stream(curve.knots()).forEach(soc -> digest.exact(soc).rounded(curve.at(soc)));
      }
    }
    scenario.finalSoc().ifPresent(floor -> digest.exact(floor.atLeast()));
    return digest.hex();
  }

  private static String objective(ConicProgram program) {
    Digest digest = new Digest().flag(program.maximises()).exact(program.constant());
    IntStream.range(0, program.columns()).mapToDouble(program::cost).forEach(digest::exact);
    return entries(digest, program.quadratic()).hex();
  }

  private static Digest entries(Digest digest, DMatrixSparseCSC matrix) {
    digest.whole(matrix.numRows).whole(matrix.numCols);
    for (int column = 0; column < matrix.numCols; column++) {
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        digest.whole(column).whole(matrix.nz_rows[entry]).exact(matrix.nz_values[entry]);
      }
    }
    return digest;
  }

  private static String bounds(ConicProgram program) {
    Digest digest = new Digest();
    for (int column = 0; column < program.columns(); column++) {
      digest.exact(program.columnLower(column)).exact(program.columnUpper(column));
    }
    for (int row = 0; row < program.rows(); row++) {
      digest.exact(program.rowLower(row)).exact(program.rowUpper(row));
      digest.exact(program.rowOffset(row));
    }
    for (Cone cone : program.cones()) {
      digest.text(cone.kind().name()).whole(cone.firstRow()).whole(cone.size());
    }
    return digest.hex();
  }
}
