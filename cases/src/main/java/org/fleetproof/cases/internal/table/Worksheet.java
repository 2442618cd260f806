package org.fleetproof.cases.internal.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.cases.internal.notation.Numeral;

/** One sheet of a workbook, as the text that a CSV file would hold if it lost no digits. */
final class Worksheet {
  /** Stands for a formula that was saved without its result. */
  static final String NO_RESULT = "#UNCALCULATED!";

  static final String NO_RESULT_FIX =
      "a formula was saved without its result. Open the workbook in a spreadsheet program,"
          + " recalculate it (Ctrl+Shift+F9 in LibreOffice) and save it.";

  private final Workbook workbook;
  private final org.dhatim.fastexcel.reader.Sheet sheet;
  private final Map<String, CellFormat> formats = new HashMap<>();

  /** The columns that have a cell of their own, and not only parts of merged ones. */
  private final BitSet filled = new BitSet();

  private boolean resultsAreStandIns;
  private boolean marksMatter;

  Worksheet(Workbook workbook, org.dhatim.fastexcel.reader.Sheet sheet) {
    this.workbook = workbook;
    this.sheet = sheet;
  }

  String name() {
    return Objects.requireNonNullElse(sheet.getName(), "");
  }

  boolean hidden() {
    return sheet.getVisibility() != SheetVisibility.VISIBLE;
  }

  CellGrid read(Optional<Character> decimalMark) {
    SheetSurvey survey = workbook.survey(sheet.getId());
    // Some libraries store 0 for every formula.
    resultsAreStandIns = workbook.awaitsCalculation() && !survey.hasResults();
    Cells cells = Workbook.guarded(() -> cells(decimalMark.isPresent()));
    if (marksMatter && decimalMark.isEmpty()) {
      cells = Workbook.guarded(() -> cells(true));
    }
    CellGrid grid = new CellGrid(unmerged(cells, survey.merged()), false, false);
    return DelimitedText.splitAgain(grid, decimalMark);
  }

  /**
   * Numbers that are stored as text may have a decimal comma. Beside them the true numbers are
   * written without a mark, so that they neither contradict it nor pass for proof of a point.
   */
  private Cells cells(boolean withoutMarks) throws IOException {
    Cells cells = new Cells();
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEach(
          row -> {
            List<String> texts = new ArrayList<>();
            int number = 0;
            for (Cell cell : row) {
              String text = cell == null ? "" : text(cell, withoutMarks);
              if (!text.isEmpty()) {
                filled.set(texts.size());
                number = cell.getAddress().getRow() + 1;
              }
              texts.add(text);
            }
            cells.add(texts, Math.max(number, row.getRowNum()));
          });
    }
    return cells;
  }

  private String text(Cell cell, boolean withoutMarks) {
    Object value = cell.getValue();
    if (cell.getFormula() != null && (resultsAreStandIns || lacksResult(cell))) {
      return NO_RESULT;
    }
    if (value instanceof BigDecimal number) {
      return format(cell).show(number.doubleValue(), withoutMarks);
    }
    if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    String text =
        Objects.requireNonNullElse(cell.getRawValue(), "")
            .replace("_x000D_", "")
            .replace('\u00a0', ' ')
            .strip();
    marksMatter =
        marksMatter
            || Optional.of(text)
                .filter(digits -> CellKind.of(digits) == CellKind.NUMBER)
                .flatMap(Numeral::parse)
                .filter(numeral -> Double.compare(numeral.withPoint(), numeral.withComma()) != 0)
                .isPresent();
    return text;
  }

  /**
   * An empty result is a true one, as of IF(A1="","",A1), once the workbook has been calculated.
   */
  private boolean lacksResult(Cell cell) {
    return cell.getRawValue() == null || (cell.getValue() == null && workbook.awaitsCalculation());
  }

  private CellFormat format(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String code = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return formats.computeIfAbsent(
        code.isEmpty() ? "id " + id : code,
        key -> CellFormat.of(id, code, workbook.countsFrom1904()));
  }

  /**
   * Repeats a merged cell's text over its range, as a date beside its hours or a unit above its
   * columns. A title, which has its row to itself, is not repeated across it.
   */
  private Cells unmerged(Cells cells, List<CellRangeAddress> merged) {
    if (merged.isEmpty()) {
      return cells;
    }
    Map<Integer, List<CellRangeAddress>> beginning =
        merged.stream().collect(Collectors.groupingBy(range -> range.getFirstRow() + 1));
    Map<CellRangeAddress, String> open = new HashMap<>();
    Cells whole = new Cells();
    for (int row = 0; row < cells.rows(); row++) {
      int number = cells.number(row);
      List<String> texts = new ArrayList<>(cells.row(row));
      open.keySet().removeIf(range -> range.getLastRow() + 1 < number);
      for (CellRangeAddress range : beginning.getOrDefault(number, List.of())) {
        open.put(range, cells.get(row, range.getFirstColumn()));
      }
      boolean title = texts.stream().filter(text -> !text.isEmpty()).count() == 1;
      open.forEach((range, text) -> spread(text, range, title, texts));
      whole.add(texts, number);
    }
    return whole;
  }

  private void spread(String text, CellRangeAddress range, boolean title, List<String> row) {
    int last = title ? range.getFirstColumn() : range.getLastColumn();
    for (int column = filled.nextSetBit(range.getFirstColumn());
        column >= 0 && column <= last;
        column = filled.nextSetBit(column + 1)) {
      while (row.size() <= column) {
        row.add("");
      }
      if (row.get(column).isEmpty()) {
        row.set(column, text);
      }
    }
  }
}
