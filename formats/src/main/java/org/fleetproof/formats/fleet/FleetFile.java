package org.fleetproof.formats.fleet;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fleetproof.formats.json.FlatJson;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.Couplings;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.Transport;
import org.fleetproof.model.discrete.Weights;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.jspecify.annotations.Nullable;

/**
 * Writes a model's {@link Chain} as JSON, one block at a time. Stages name their weights and their
 * switching costs by a position in their block's lists, so a long horizon repeats neither.
 */
@SuppressWarnings("ArrayRecordComponent")
public final class FleetFile {
  /** The name of the format. */
  public static final String NAME = "fleet";

  private record Coupling(
      String name, double weight, double target, @Nullable Double lower, @Nullable Double upper) {}

  private record Soft(String name, int sign, double price, int[] couplings) {}

  private record BlockJson(
      String name,
      int firstStep,
      int cells,
      List<ModeJson> modes,
      List<Choice> choices,
      List<StageJson> stages,
      End end,
      List<Vector> vectors,
      List<SwitchCosts> costs) {}

  private record ModeJson(String name, Moves transport) {}

  private record Moves(int substeps, double[] down, double[] stay, double[] up) {}

  private record Choice(int from, int to) {}

  private record StageJson(
      @Nullable Integer inflow, List<Record> before, int costs, List<Record> after) {}

  private record End(@Nullable Integer inflow, List<Record> before) {}

  private record Priced(int vector, double price) {}

  private record Coupled(int vector, int coupling) {}

  private record Vector(int first, double[] values) {}

  private record SwitchCosts(double[] linear, double[] square) {}

  /** By identity: the chain shares what its stages have in common. */
  private final Map<Weights, Integer> vectors = new LinkedHashMap<>();

  private final Map<List<ArcCost>, Integer> costs = new LinkedHashMap<>();

  private FleetFile() {}

  /** Why the format cannot hold the problem, if it cannot. */
  public static Optional<String> whyUnfit(Problem problem) {
    if (!(problem instanceof FleetModel model)) {
      return Optional.of("the fleet format holds fleet cases only, and this is a bare program");
    }
    return problem.problemClass() == ProblemClass.CONVEX
        ? Optional.of("the fleet format holds numbers only, and this has a cost written in Java")
        : model.whyNoChain();
  }

  /** Adds a model that the format can hold to the settings, and closes the file. */
  public static void write(FleetModel model, FlatJson json) throws IOException {
    Chain chain = model.chain();
    Couplings couplings = chain.couplings();
    try (json) {
      json.put("name", model.name());
      json.put("class", model.problemClass());
      json.put("steps", model.steps());
      json.put("stepHours", model.grid().stepHours());
      json.put("moneyScale", model.moneyScale());
      json.put(
          "couplings",
          IntStream.range(0, couplings.size()).mapToObj(row -> coupling(couplings, row)).toList());
      json.put(
          "softLimits",
          couplings.softLimits().stream()
              .map(limit -> new Soft(limit.name(), limit.sign(), limit.price(), limit.rows()))
              .toList());
      json.put(
          "blocks",
          chain.blocks().stream().map(block -> new FleetFile().block(chain, block)).iterator());
    }
  }

  private static Coupling coupling(Couplings couplings, int row) {
    QuadraticCost cost = (QuadraticCost) couplings.cost(row);
    return new Coupling(
        couplings.quantity(row).matrixName(couplings.rows().get(row).step()),
        cost.weight(),
        cost.target(),
        Double.isFinite(cost.lower()) ? Double.valueOf(cost.lower()) : null,
        Double.isFinite(cost.upper()) ? Double.valueOf(cost.upper()) : null);
  }

  private BlockJson block(Chain chain, Block block) {
    Stage end = chain.stage(block, block.endStep());
    return new BlockJson(
        block.group().name(),
        block.firstStep(),
        block.cells(),
        IntStream.range(0, block.modes()).mapToObj(mode -> mode(block, mode)).toList(),
        IntStream.range(0, block.arcs())
            .mapToObj(arc -> new Choice(block.from(arc), block.to(arc)))
            .toList(),
        chain.stages(block).stream().filter(stage -> !stage.isLast()).map(this::stage).toList(),
        new End(inflow(end), readings(end.before())),
        vectors.keySet().stream().map(FleetFile::vector).toList(),
        costs.keySet().stream().map(FleetFile::switchCosts).toList());
  }

  private static ModeJson mode(Block block, int mode) {
    Transport transport = block.transport(mode);
    return new ModeJson(
        block.group().modes().get(mode).name(),
        new Moves(
            transport.substeps(),
            IntStream.range(0, block.cells()).mapToDouble(transport::down).toArray(),
            IntStream.range(0, block.cells()).mapToDouble(transport::stay).toArray(),
            IntStream.range(0, block.cells()).mapToDouble(transport::up).toArray()));
  }

  private StageJson stage(Stage stage) {
    return new StageJson(
        inflow(stage),
        readings(stage.before()),
        position(costs, stage.costs()),
        readings(stage.after()));
  }

  private @Nullable Integer inflow(Stage stage) {
    Weights inflow = stage.inflow();
    return inflow.end() > inflow.first() ? position(vectors, inflow) : null;
  }

  private List<Record> readings(List<Reading> readings) {
    return readings.stream().map(this::reading).toList();
  }

  private Record reading(Reading reading) {
    int vector = position(vectors, reading.weights());
    return reading.isCoupled()
        ? new Coupled(vector, reading.row())
        : new Priced(vector, reading.price());
  }

  private static Vector vector(Weights weights) {
    return new Vector(
        weights.first(),
        IntStream.range(weights.first(), weights.end()).mapToDouble(weights::at).toArray());
  }

  private static SwitchCosts switchCosts(List<ArcCost> costs) {
    return new SwitchCosts(
        costs.stream().mapToDouble(ArcCost::linear).toArray(),
        costs.stream().mapToDouble(ArcCost::square).toArray());
  }

  /** Adds the item if it is new. */
  private static <T> Integer position(Map<T, Integer> known, T item) {
    return known.computeIfAbsent(item, absent -> known.size());
  }
}
