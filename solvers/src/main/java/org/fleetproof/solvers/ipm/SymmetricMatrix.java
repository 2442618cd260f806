package org.fleetproof.solvers.ipm;

import java.util.Arrays;
import org.fleetproof.solvers.internal.linalg.Ints;

/**
 * One triangle of a sparse symmetric matrix whose pattern is fixed and whose values change. It is
 * declared as a list of terms; terms at the same place share an entry.
 */
final class SymmetricMatrix {
  final int size;

  /** For each entry its place. The first entries are the diagonal, in order. */
  final int[] rows;

  final int[] columns;
  final double[] values;

  /** For each term, its entry. */
  final int[] entryOf;

  SymmetricMatrix(int size, Ints termRows, Ints termColumns) {
    this.size = size;
    entryOf = new int[termRows.size()];
    Arrays.setAll(entryOf, term -> Math.min(termRows.get(term), termColumns.get(term)));
    int[][] termsByColumn = Ints.group(entryOf, size);
    Ints entryRows = new Ints();
    Ints entryColumns = new Ints();
    int[] latest = new int[size];
    for (int index = 0; index < size; index++) {
      entryRows.add(index);
      entryColumns.add(index);
    }
    for (int column = 0; column < size; column++) {
      int first = entryRows.size();
      for (int term : termsByColumn[column]) {
        int row = Math.max(termRows.get(term), termColumns.get(term));
        if (row != column && latest[row] < first) {
          latest[row] = entryRows.size();
          entryRows.add(row);
          entryColumns.add(column);
        }
        entryOf[term] = row == column ? row : latest[row];
      }
    }
    rows = entryRows.toArray();
    columns = entryColumns.toArray();
    values = new double[rows.length];
  }

  /** A new graph of the entries off the diagonal: for each index, its neighbours. */
  int[][] graph() {
    int[] degree = new int[size];
    for (int entry = size; entry < rows.length; entry++) {
      degree[rows[entry]]++;
      degree[columns[entry]]++;
    }
    int[][] neighbours = new int[size][];
    Arrays.setAll(neighbours, index -> new int[degree[index]]);
    for (int entry = size; entry < rows.length; entry++) {
      neighbours[rows[entry]][--degree[rows[entry]]] = columns[entry];
      neighbours[columns[entry]][--degree[columns[entry]]] = rows[entry];
    }
    return neighbours;
  }
}
