package org.fleetproof.cases.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.formats.files.Unpacked;
import org.fleetproof.model.InputException;

/** Rows of text cells, packed into one buffer: a string for each would take ten times the file. */
final class Cells {
  private static final int MOST_ROWS = 10_000_000;
  private static final int MOST_COLUMNS = 10_000;

  /** A row's indexes here, and the interval or the vehicle that it becomes. */
  private static final long BYTES_PER_ROW = 400;

  /** A cell's index, three times over while the array doubles, and room for all else. */
  private static final long BYTES_PER_CELL = 32;

  private static final int MOST_CHARACTERS = Unpacked.mostBytes();

  private final StringBuilder text = new StringBuilder();
  private int[] cellStart = new int[64];
  private int[] firstCell = new int[64];
  private int[] numbers = new int[64];
  private int rows;

  /** Adds a row unless it is blank. The number is that of its line or record, for messages. */
  void add(List<String> row, long number) {
    int width = row.size();
    while (width > 0 && row.get(width - 1).isEmpty()) {
      width--;
    }
    if (width == 0) {
      return;
    }
    int cell = firstCell[rows];
    checkWidth(width);
    checkSize(rows, cell, "rows");
    cellStart = withRoom(cellStart, cell + width + 1);
    firstCell = withRoom(firstCell, rows + 2);
    numbers = withRoom(numbers, rows + 1);
    for (String value : row.subList(0, width)) {
      cellStart[++cell] = text.append(value).length();
      // A workbook's shared strings, and a series' labels, are stored once and stand in many cells.
      if (text.length() > MOST_CHARACTERS) {
        throw Unpacked.tooLarge("unpacks to");
      }
    }
    numbers[rows] = (int) number;
    firstCell[++rows] = cell;
  }

  static void checkWidth(int width) {
    if (width > MOST_COLUMNS) {
      throw new InputException(
          "it has more than " + MOST_COLUMNS + " columns, which is the limit.");
    }
  }

  /** The noun says what counts as a row. */
  static void checkSize(long rows, long cells, String noun) {
    long heap = Runtime.getRuntime().maxMemory();
    if (rows >= MOST_ROWS || rows * BYTES_PER_ROW > heap || cells * BYTES_PER_CELL > heap) {
      throw new InputException(
          "it has more than "
              + rows
              + " "
              + noun
              + ", which is the limit"
              + (rows < MOST_ROWS
                  ? " in a heap of " + (heap >> 20) + " MB. Use a larger heap, or cut"
                  : ". Cut")
              + " the file down to what is needed.");
    }
  }

  private static int[] withRoom(int[] array, int length) {
    return length <= array.length ? array : Arrays.copyOf(array, 2 * length);
  }

  int rows() {
    return rows;
  }

  /** The number of cells up to the row's last that is not blank. */
  int width(int row) {
    return firstCell[row + 1] - firstCell[row];
  }

  String get(int row, int column) {
    int cell = firstCell[row] + column;
    return column < width(row) ? text.substring(cellStart[cell], cellStart[cell + 1]) : "";
  }

  List<String> row(int row) {
    return IntStream.range(0, width(row)).mapToObj(column -> get(row, column)).toList();
  }

  int number(int row) {
    return numbers[row];
  }
}
