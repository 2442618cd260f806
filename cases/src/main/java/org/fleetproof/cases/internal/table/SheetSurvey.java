package org.fleetproof.cases.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.fleetproof.formats.files.Unpacked;
import org.fleetproof.model.InputException;

/**
 * A first pass over a worksheet's XML. It refuses what would take the library unbounded time or
 * memory, and finds the merged cells, which the library does not report.
 */
final class SheetSurvey implements Xml.Visitor {
  /** A far cell costs a few bytes in the file, but the cells that it skips are made in memory. */
  private static final long MOST_SKIPPED = 10_000_000;

  /** The library reserves room for the widest row in each row, at a small part of a cell's cost. */
  private static final long RESERVED_PER_CELL = 100;

  private static final int MOST_SPREADSHEET_COLUMNS = 16_384;
  private static final Pattern ADDRESS = Pattern.compile("[A-Za-z]{1,3}\\d{1,7}");

  private final List<Integer> stringLengths;

  private final List<CellRangeAddress> merged = new ArrayList<>();
  private long rows;
  private long characters;
  private long skipped;
  private int column;
  private int width;
  private long mergedArea;
  private boolean inSharedString;
  private boolean inFormula;
  private boolean hasResults;

  /** The count of skipped cells goes on from that of the sheets before. */
  SheetSurvey(List<Integer> stringLengths, long skippedBefore) {
    this.stringLengths = stringLengths;
    skipped = skippedBefore;
  }

  @Override
  public void begin(String name, UnaryOperator<String> attributes) {
    switch (name) {
      case "row" -> {
        rows++;
        column = 0;
        skipped += width / RESERVED_PER_CELL;
        checkSize();
      }
      case "c" -> {
        String address = attributes.apply("r");
        int next = address.isEmpty() ? column + 1 : address(address).getColumn() + 1;
        skipped += Math.max(0, next - column - 1);
        column = next;
        width = Math.max(width, column);
        inSharedString = attributes.apply("t").equals("s");
        inFormula = false;
        checkSize();
      }
      case "f" -> inFormula = true;
      case "mergeCell" -> merge(attributes.apply("ref").split(":", -1));
      default -> {}
    }
  }

  @Override
  public void end(String name, String text) {
    if (name.equals("v") && !text.isEmpty()) {
      hasResults |= inFormula && !text.equals("0");
      characters +=
          inSharedString ? Workbook.guarded(() -> stringLengths.get(Integer.parseInt(text))) : 0;
      if (characters > Unpacked.mostBytes()) {
        throw Unpacked.tooLarge("unpacks to");
      }
    }
  }

  private void merge(String[] corners) {
    CellAddress first = address(corners[0]);
    CellAddress last = address(corners[corners.length - 1]);
    CellRangeAddress range =
        Workbook.guarded(
            () ->
                new CellRangeAddress(
                    first.getRow(), last.getRow(), first.getColumn(), last.getColumn()));
    merged.add(range);
    mergedArea +=
        Math.min(rows, last.getRow() - first.getRow() + 1L)
            * Math.min(width, last.getColumn() - first.getColumn() + 1L);
    // Ranges do not overlap, so together they fit into the sheet.
    if (mergedArea > MOST_SKIPPED + rows * width) {
      throw Workbook.damaged();
    }
  }

  private static CellAddress address(String text) {
    if (!ADDRESS.matcher(text).matches()) {
      throw Workbook.damaged();
    }
    return new CellAddress(text);
  }

  private void checkSize() {
    if (width > MOST_SPREADSHEET_COLUMNS) {
      throw Workbook.damaged();
    }
    if (skipped > MOST_SKIPPED) {
      throw new InputException(
          "its rows reach to column "
              + CellAddress.convertNumToColString(width - 1)
              + " and skip more than "
              + MOST_SKIPPED
              + " empty cells, which is the limit. Copy the table into a new workbook.");
    }
  }

  long skipped() {
    return skipped;
  }

  List<CellRangeAddress> merged() {
    return merged;
  }

  /** Whether any formula has a stored result other than 0. */
  boolean hasResults() {
    return hasResults;
  }
}
