package org.fleetproof.compare.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.compare.report.Chart.Axis;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.Arc;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;

/** The continuum and its policy over time and charge, pooled to a bounded number of tiles. */
final class HeatMaps {
  private static final int MOST_COLUMNS = 80;
  private static final int MOST_ROWS = 50;
  private static final int MOST_MAPS_OF_A_KIND = 8;

  /** Where the continuum is thinner than this, against an even spread, a chance means nothing. */
  private static final double EMPTY = 1e-4;

  private final FleetModel model;
  private final Policy policy;
  private final int columns;
  private final int rows;
  private final double[][][] shares;
  private final double[][][] flows;
  private final int[] stepsIn;
  private final int[] cellsIn;

  private HeatMaps(FleetModel model, Policy policy) {
    this.model = model;
    this.policy = policy;
    columns = tiles(model.steps(), MOST_COLUMNS);
    rows = tiles(model.cells(), MOST_ROWS);
    shares = new double[model.modes()][columns][rows];
    flows = new double[Math.min(MOST_MAPS_OF_A_KIND, model.arcs().size())][columns][rows];
    stepsIn = new int[columns];
    cellsIn = new int[rows];
    IntStream.range(0, model.cells()).forEach(cell -> cellsIn[row(cell)]++);
    Rollout.of(model, policy, this::pool);
  }

  static List<Chart> of(FleetModel model, Policy policy) {
    HeatMaps maps = new HeatMaps(model, policy);
    return Stream.concat(
            IntStream.range(0, Math.min(MOST_MAPS_OF_A_KIND, model.modes()))
                .mapToObj(maps::density),
            IntStream.range(0, maps.flows.length).mapToObj(maps::chances))
        .toList();
  }

  /** Says what is left out. */
  static List<String> omissions(FleetModel model) {
    return Math.max(model.modes(), model.arcs().size()) > MOST_MAPS_OF_A_KIND
        ? List.of("Of modes and of switches, the first " + MOST_MAPS_OF_A_KIND + " are drawn.")
        : List.of();
  }

  /** A divisor of the count where there is a large one, so that tiles pool alike. */
  private static int tiles(int count, int most) {
    return count <= most
        ? count
        : IntStream.rangeClosed(most / 2, most).filter(n -> count % n == 0).max().orElse(most);
  }

  private int row(int cell) {
    return (int) (model.grid().centre(cell) * rows);
  }

  private void pool(int step, double[] atStart) {
    if (step == model.steps()) {
      return;
    }
    int column = (int) ((step + 0.5) * columns / model.steps());
    stepsIn[column]++;
    for (int cell = 0; cell < model.cells(); cell++) {
      for (int mode = 0; mode < shares.length; mode++) {
        shares[mode][column][row(cell)] += Math.max(0, atStart[mode * model.cells() + cell]);
      }
      for (int arc = 0; arc < flows.length; arc++) {
        double present = Math.max(0, atStart[model.arcs().get(arc).from() * model.cells() + cell]);
        flows[arc][column][row(cell)] += present * policy.chance(step, arc, cell);
      }
    }
  }

  private double density(int mode, int column, int row) {
    return shares[mode][column][row] / stepsIn[column] * model.cells() / cellsIn[row];
  }

  private Chart density(int mode) {
    double[][] tiles = new double[columns][rows];
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        double density = density(mode, column, row);
        tiles[column][row] = density < EMPTY ? Double.NaN : density;
      }
    }
    return chart("Continuum in mode " + name(mode)).heat("share per unit of charge", tiles);
  }

  private Chart chances(int index) {
    Arc arc = model.arcs().get(index);
    double[][] tiles = new double[columns][rows];
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        boolean empty = density(arc.from(), column, row) < EMPTY;
        double chance = flows[index][column][row] / shares[arc.from()][column][row];
        tiles[column][row] = empty ? Double.NaN : Math.rint(1e4 * chance) / 1e4;
      }
    }
    return chart("Policy from " + name(arc.from()) + " to " + name(arc.to()))
        .heat("chance to switch in a step", tiles);
  }

  private Chart chart(String title) {
    return new Chart(
        title, new TimeAxis(model.grid()).axis(), Axis.between("state of charge (fraction)", 0, 1));
  }

  private String name(int mode) {
    return model.scenario().modes().get(mode).name();
  }
}
