package org.fleetproof.compare.study.store;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.Feature;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.SoftLimit;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.Transport;
import org.fleetproof.model.discrete.Weights;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Timing;

/**
 * The parts of a fleet model's {@link Fingerprint}. Baselines store them, so what goes into each is
 * a file format: a change here makes every baseline report a changed model.
 */
final class FleetDigests {
  private FleetDigests() {}

  static void putAll(FleetModel model, Map<String, String> parts) {
    parts.put("grid", grid(model));
    parts.put("start", start(model));
    parts.put("modes", modes(model));
    parts.put("switches", switches(model));
    parts.put("prices", prices(model));
    parts.put("coupling", coupling(model, (block, reading) -> reading.weights(), row -> 1));
    parts.put(Fingerprint.VEHICLES, vehicles(model));
  }

  private static String grid(FleetModel model) {
    Digest digest =
        new Digest()
            .exact(model.grid().horizonHours())
            .whole(model.steps())
            .whole(model.cells())
            .flag(model.timing() == Timing.PAPER);
    for (Block block : model.chain().blocks()) {
      if (block.index() > 0 || block.endStep() - block.firstStep() < model.steps()) {
        digest
            .whole(block.index())
            .whole(block.firstStep())
            .whole(block.endStep())
            .whole(block.cells());
      }
    }
    return digest.hex();
  }

  /** Adds a position, unless it is 0. */
  private static Digest at(Digest digest, int position) {
    return position == 0 ? digest : digest.text("at").whole(position);
  }

  private static String start(FleetModel model) {
    Digest digest = new Digest();
    for (Stage stage : model.chain().stages()) {
      if (stage.inflow().largest() > 0) {
        at(digest, stage.index());
        IntStream.range(0, stage.block().states())
            .mapToDouble(stage.inflow()::at)
            .forEach(digest::rounded);
      }
    }
    return digest.hex();
  }

  private static String modes(FleetModel model) {
    Digest digest = new Digest();
    for (Block block : model.chain().blocks()) {
      digest.whole(block.modes());
      for (int mode = 0; mode < block.modes(); mode++) {
        Transport transport = block.transport(mode);
        digest.whole(transport.substeps());
        for (int cell = 0; cell < block.cells(); cell++) {
          digest.rounded(transport.up(cell)).rounded(transport.down(cell));
        }
      }
      digest.text(weights(block.powerKw()));
    }
    return digest.hex();
  }

  private static String switches(FleetModel model) {
    Digest digest = new Digest();
    // Costs that never change are digested once.
    boolean change = model.features().contains(Feature.SWITCH_COST_SERIES);
    for (Stage stage : model.chain().stages()) {
      for (int arc = 0; arc < stage.arcs() && (change || stage.isFirst()); arc++) {
        if (!(stage.cost(arc) instanceof ArcCost.Quadratic cost)) {
          throw new IllegalArgumentException("a cost written in Java has no content to digest");
        }
        at(digest, stage.block().index())
            .whole(stage.block().from(arc))
            .whole(stage.block().to(arc));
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
                  at(digest, stage.block().index())
                      .whole(stage.step())
                      .rounded(other.price())
                      .text(weights(other.weights())));
    }
    return digest.hex();
  }

  /**
   * The coupling rows.
   *
   * @param weightsOf the weights that stand for a row, from the first reading that adds to it
   * @param scaleOf for each row, the factor to the unit in which it is digested
   */
  static String coupling(
      FleetModel model,
      BiFunction<Block, Reading, Weights> weightsOf,
      IntToDoubleFunction scaleOf) {
    Map<Integer, Weights> byRow = new HashMap<>();
    for (Stage stage : model.chain().stages()) {
      stage
          .readings()
          .filter(Reading::isCoupled)
          .forEach(r -> byRow.computeIfAbsent(r.row(), row -> weightsOf.apply(stage.block(), r)));
    }
    // Each step's rows share their weights, so digesting them once keeps this linear in the rows.
    IdentityHashMap<Weights, String> known = new IdentityHashMap<>();
    Digest digest = new Digest();
    for (int index = 0; index < model.rows().size(); index++) {
      CouplingRow row = model.rows().get(index);
      if (!(row.cost() instanceof QuadraticCost cost)) {
        throw new IllegalArgumentException("a cost written in Java has no content to digest");
      }
      Weights weights = byRow.getOrDefault(index, Weights.of(new double[0]));
      double scale = scaleOf.applyAsDouble(index);
      digest.whole(row.step()).text(known.computeIfAbsent(weights, FleetDigests::weights));
      digest.rounded(cost.weight() / scale / scale).rounded(cost.target() * scale);
      digest.rounded(cost.lower() * scale).rounded(cost.upper() * scale);
    }
    for (Stage stage : model.chain().stages()) {
      if (stage.block().index() > 0) {
        stage
            .readings()
            .filter(Reading::isCoupled)
            .forEach(r -> at(digest, stage.index()).whole(r.row()));
      }
    }
    for (SoftLimit limit : model.chain().couplings().softLimits()) {
      digest
          .text("soft")
          .whole(limit.sign())
          .rounded(limit.price() / scaleOf.applyAsDouble(limit.rows()[0]));
      IntStream.of(limit.rows()).forEach(digest::whole);
    }
    return digest.hex();
  }

  private static String weights(Weights weights) {
    Digest digest = new Digest().whole(weights.first());
    IntStream.range(weights.first(), weights.end()).forEach(at -> digest.rounded(weights.at(at)));
    return digest.hex();
  }

  private static String vehicles(FleetModel model) {
    Digest digest = new Digest();
    model.scenario().groups().forEach(group -> add(digest, group));

    return digest.hex();
  }

  private static void add(Digest digest, Group group) {
    Fleet fleet = group.fleet();
    digest.whole(fleet.vehicles()).flag(fleet.isListed()).whole(fleet.initial().size());
    for (Band band : fleet.initial()) {
      digest.whole(group.modeIndex(band.mode()));
      digest.exact(band.lowSoc()).exact(band.highSoc()).exact(band.share());
    }
    for (Mode mode : group.modes()) {
      for (Curve curve : List.of(mode.powerKw(), mode.socPerHour())) {
        digest.whole(curve.knots().length);
        Arrays.stream(curve.knots()).forEach(soc -> digest.exact(soc).rounded(curve.at(soc)));
      }
    }
    group.finalSoc().ifPresent(floor -> digest.exact(floor.atLeast()));
  }
}
