package org.fleetproof.model.discrete;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Names a fleet matrix's columns and rows. Modes and switches go by index, so any format can. */
final class MatrixNames {
  private final MatrixLayout layout;
  private final FleetModel model;
  private final int[] rushColumns;
  private final int[] trackedRows;

  /** The rush columns are those of the cones, in their order. */
  MatrixNames(MatrixLayout layout, int[] rushColumns) {
    this.layout = layout;
    this.model = layout.model;
    this.rushColumns = rushColumns;
    trackedRows =
        IntStream.range(0, model.rows().size()).filter(r -> layout.missColumn(r) >= 0).toArray();
  }

  String column(int column) {
    int node = blockOf(layout.firstColumn, column);
    if (node == layout.places.length) {
      return "miss_" + coupling(trackedRows[column - layout.firstColumn[node]]);
    }
    int step = layout.step(node);
    int cell = layout.cell(node);
    for (int arc = 0; step < model.steps() && arc < model.arcs().size(); arc++) {
      if (column == layout.flowColumn(step, arc, cell)) {
        return "flow_" + step + "_" + arc + "_" + cell;
      }
      if (column == layout.rushColumn(step, arc, cell)) {
        return "rush_" + step + "_" + arc + "_" + cell;
      }
    }
    return "stay_" + node(node);
  }

  String row(int row) {
    if (row < layout.places.length) {
      return "balance_" + node(row);
    }
    int index = blockOf(layout.firstRow, row);
    int offset = row - layout.firstRow[index];
    if (index == model.rows().size()) {
      return "cone" + offset % 3 + "_" + column(rushColumns[offset / 3]);
    }
    MatrixLayout.Part part = MatrixLayout.Part.of(model.rows().get(index)).get(offset);
    return part.name().toLowerCase(Locale.ROOT) + "_" + coupling(index);
  }

  private String node(int node) {
    return layout.step(node) + "_" + layout.mode(node) + "_" + layout.cell(node);
  }

  private String coupling(int index) {
    CouplingRow row = model.rows().get(index);
    return switch (row.kind()) {
      case SHARE -> "share_" + row.step() + "_" + row.index();
      case POWER -> "power_" + row.step();
      case FLOOR -> "floor";
      case DISTRIBUTION ->
          "final_" + row.index() / model.cells() + "_" + row.index() % model.cells();
      case CUSTOM -> "custom_" + row.step() + "_" + row.index();
    };
  }

  /** The last block that starts at or before the index. Blocks may be empty. */
  private static int blockOf(int[] starts, int index) {
    int found = Arrays.binarySearch(starts, index);
    int block = found >= 0 ? found : -found - 2;
    while (block + 1 < starts.length && starts[block + 1] == index) {
      block++;
    }
    return block;
  }
}
