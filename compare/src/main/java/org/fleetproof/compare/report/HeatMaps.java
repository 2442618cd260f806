package org.fleetproof.compare.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.document.Part.Charts;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Stage;

/** The continuum and its policy over time and charge, pooled to a bounded number of tiles. */
final class HeatMaps {
  private static final int MOST_COLUMNS = 80;
  private static final int MOST_ROWS = 50;
  private static final int MOST_MAPS_OF_A_KIND = 8;

  /** Where the continuum is thinner than this, against an even spread, a chance means nothing. */
  private static final double EMPTY = 1e-4;

  private final TimeAxis time;
  private final Block block;
  private final Policy policy;
  private final int columns;
  private final int rows;
  private final double[][][] shares;
  private final double[][][] flows;
  private final int[] stepsIn;
  private final int[] cellsIn;

  private HeatMaps(FleetModel model, Block block, Policy policy) {
    this.block = block;
    this.policy = policy;
    time = TimeAxis.of(model, block);
    columns = tiles(time.length(), MOST_COLUMNS);
    rows = tiles(block.cells(), MOST_ROWS);
    shares = new double[block.modes()][columns][rows];
    flows = new double[drawn(block.policyArc(0), block.arcs())][columns][rows];
    stepsIn = new int[columns];
    cellsIn = new int[rows];
    IntStream.range(0, block.cells()).forEach(cell -> cellsIn[row(cell)]++);
  }

  static Section of(FleetModel model, Policy policy) {

    List<HeatMaps> groups =
        model.chain().blocks().stream()
            .limit(MOST_MAPS_OF_A_KIND)
            .map(block -> new HeatMaps(model, block, policy))
            .toList();
    Rollout.ofStages(
        model,
        policy,
        (stage, atStart) -> {
          if (stage.block().index() < groups.size() && !stage.isLast()) {
            groups.get(stage.block().index()).pool(stage, atStart);
          }
        });
    List<Block> blocks = model.chain().blocks();
    int most =
        Math.max(
            blocks.stream().mapToInt(Block::modes).sum(),
            blocks.stream().mapToInt(Block::arcs).sum());
    return Section.of(
        "Shares and policy",
        Paragraph.of(
            "Each step is drawn as it begins. White is where the continuum has no vehicles."
                + (most > MOST_MAPS_OF_A_KIND
                    ? " Of modes and of switches, the first " + MOST_MAPS_OF_A_KIND + " are drawn."
                    : "")),
        new Charts(groups.stream().flatMap(maps -> maps.charts().stream()).toList()));
  }

  private List<Chart> charts() {
    return Stream.concat(
            IntStream.range(0, drawn(block.chainMode(0), block.modes())).mapToObj(this::density),
            IntStream.range(0, flows.length).mapToObj(this::chances))
        .toList();
  }

  /** How many of a group's modes or switches are drawn, when so many come before them. */
  private static int drawn(int before, int own) {
    return Math.max(0, Math.min(own, MOST_MAPS_OF_A_KIND - before));
  }

  /** A divisor of the count where there is a large one, so that tiles pool alike. */
  private static int tiles(int count, int most) {
    return count <= most
        ? count
        : IntStream.rangeClosed(most / 2, most).filter(n -> count % n == 0).max().orElse(most);
  }

  private int row(int cell) {
    return (int) (block.grid().centre(cell) * rows);
  }

  private void pool(Stage stage, double[] atStart) {
    int column = (int) ((stage.step() - block.firstStep() + 0.5) * columns / time.length());
    stepsIn[column]++;
    for (int cell = 0; cell < block.cells(); cell++) {
      for (int mode = 0; mode < shares.length; mode++) {
        shares[mode][column][row(cell)] += Math.max(0, atStart[mode * block.cells() + cell]);
      }
      for (int arc = 0; arc < flows.length; arc++) {
        double present = Math.max(0, atStart[block.from(arc) * block.cells() + cell]);
        flows[arc][column][row(cell)] += present * policy.chances().at(stage, arc, cell);
      }
    }
  }

  private double density(int mode, int column, int row) {
    return shares[mode][column][row]
        / block.share()
        / stepsIn[column]
        * block.cells()
        / cellsIn[row];
  }

  private Chart density(int mode) {
    double[][] tiles = new double[columns][rows];
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        double density = density(mode, column, row);
        tiles[column][row] = density < EMPTY ? Double.NaN : density;
      }
    }
    return chart("Continuum in mode " + block.modeName(mode))
        .heat("share per unit of charge", tiles);
  }

  private Chart chances(int index) {
    int from = block.from(index);
    double[][] tiles = new double[columns][rows];
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        boolean empty = density(from, column, row) < EMPTY;
        double chance = flows[index][column][row] / shares[from][column][row];
        tiles[column][row] = empty ? Double.NaN : Math.rint(1e4 * chance) / 1e4;
      }
    }
    return chart("Policy from " + block.modeName(from) + " to " + block.modeName(block.to(index)))
        .heat("chance to switch in a step", tiles);
  }

  private Chart chart(String title) {
    return time.blank(title, Axis.between("state of charge (fraction)", 0, 1));
  }
}
