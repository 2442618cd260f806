package org.fleetproof.solvers.ipm;

import java.util.stream.IntStream;

/**
 * The unknowns that remain once the {@link Blocks} are eliminated. Those with negative pivots come
 * first: the outer rows, then a v for each outer cone. Then come the kept columns, and each u.
 */
final class ReducedLayout {
  final int[] outerRows;
  final int[] outerCones;
  final int[] keptColumns;

  /** For a stacked index that remains, its index here. */
  final int[] index;

  final int negatives;
  final int size;

  ReducedLayout(ScaledProgram program, Blocks blocks) {
    Cones cones = program.cones;
    outerRows = IntStream.range(0, program.rows).filter(row -> !blocks.isInner(row)).toArray();
    outerCones =
        IntStream.range(0, cones.count)
            .filter(cone -> !blocks.isInner(cones.start[cone]))
            .toArray();
    keptColumns =
        IntStream.range(0, program.columns)
            .filter(column -> !blocks.isEliminated(column))
            .toArray();
    negatives = outerRows.length + outerCones.length;
    size = negatives + keptColumns.length + outerCones.length;
    index = new int[program.rows + program.columns];
    for (int place = 0; place < outerRows.length; place++) {
      index[outerRows[place]] = place;
    }
    for (int place = 0; place < keptColumns.length; place++) {
      index[program.rows + keptColumns[place]] = negatives + place;
    }
  }

  int indexOfU(int outerCone) {
    return size - outerCones.length + outerCone;
  }

  int indexOfV(int outerCone) {
    return outerRows.length + outerCone;
  }
}
