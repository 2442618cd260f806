package org.fleetproof.cases.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.cases.internal.notation.Unit;
import org.fleetproof.cases.internal.notation.Zones;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;

/**
 * Tells titles, headings, units, comments and totals from data. The data begins with the first row
 * that looks like the file's commonest row. When in doubt a row is data, so that it is reported and
 * not dropped.
 */
final class Layout {
  static final int SAMPLE_ROWS = 300;

  /** Group names, the header and a row of units stand within so many rows above the data. */
  private static final int HEADER_ROWS = 4;

  /** Details of an export, above the header, end within so many rows. */
  static final int PREAMBLE_ROWS = 50;

  private static final Pattern TOTAL =
      Pattern.compile(
          "(?i)(grand"
              + " )?(totals?|sum|summe|gesamt|average|avg|mean|mittelwert|durchschnitt|median|minimum|maximum|count|ftr):?");
  private static final Pattern UNIT_LIKE =
      Pattern.compile("(?i)[\\[(].*[\\])]|-|min|[hs]|units?|date|local|[ymdh/:. -]{5,}");
  private static final Pattern HOLDS_NUMBER = Pattern.compile("(^|\\s)-?[\\d.,]*\\d($|\\s)|^\\d");

  private final CellGrid grid;
  private final Cells cells;
  private final List<CellKind> usual;

  Layout(CellGrid grid) {
    this.grid = grid;
    cells = grid.cells();
    if (cells.rows() == 0) {
      throw new InputException("it is empty.");
    }

    usual = usualRow();
  }

  Sheet sheet() {
    int firstData =
        IntStream.range(0, cells.rows())
            .filter(this::looksLikeData)
            .findFirst()
            .orElseThrow(() -> new InputException("it has no rows of data below its header."));
    int header = header(firstData);
    int begin = header < 0 ? firstData : header + 1;
    while (header < 0 && begin > 0 && isBrokenData(begin - 1)) {
      begin--;
    }
    while (header >= 0 && begin < firstData && isUnits(begin)) {
      begin++;
    }
    int end = cells.rows();
    while (end > firstData + 1 && (isRemark(end - 1) || isTotal(cells, end - 1))) {
      end--;
    }
    int[] data =
        IntStream.range(begin, end)
            .filter(row -> !isRemark(row) && !repeats(row, header))
            .toArray();
    IntStream footnotes =
        IntStream.range(Math.max(firstData, cells.rows() - HEADER_ROWS), cells.rows())
            .filter(row -> cells.width(row) == 1 && kinds(row).contains(CellKind.TEXT));
    List<String> preamble =
        IntStream.concat(
                IntStream.range(0, Math.min(SAMPLE_ROWS, header < 0 ? begin : header)), footnotes)
            .mapToObj(row -> String.join(" ", cells.row(row)))
            .toList();
    return new Sheet(
        cells,
        headings(header, begin, data),
        data,
        preamble,
        grid.rowWord(),
        grid.pointIsUsual(),
        Set.of());
  }

  /** The commonest pattern of kinds among rows that hold a value; of two, the later. */
  private List<CellKind> usualRow() {
    Map<List<CellKind>, Long> weights = new HashMap<>();
    List<CellKind> usual = List.of();
    for (int row = 0; row < Math.min(cells.rows(), SAMPLE_ROWS); row++) {
      List<CellKind> kinds = kinds(row);
      long values = isTotal(cells, row) ? 0 : kinds.stream().filter(CellKind::isValue).count();
      if (values > 0
          && weights.merge(kinds, values, Long::sum) >= weights.getOrDefault(usual, 0L)) {
        usual = kinds;
      }
    }
    if (usual.isEmpty()) {
      throw new InputException(
          "it has no rows of numbers or times. It begins with "
              + Spelling.quote(String.join(" ", cells.row(0)))
              + ".");
    }
    return usual;
  }

  private List<CellKind> kinds(int row) {
    return cells.row(row).stream().map(CellKind::of).toList();
  }

  /** Has the usual row's first time, or else most of its values. */
  private boolean looksLikeData(int row) {
    int time = usual.indexOf(CellKind.TIME);
    CellKind atTime = time < 0 ? CellKind.BLANK : CellKind.of(cells.get(row, time));
    long same =
        IntStream.range(0, usual.size())
            .filter(c -> usual.get(c).isValue() && CellKind.of(cells.get(row, c)).isValue())
            .count();
    boolean alike =
        atTime == CellKind.TIME
            ? cells.width(row) > 1 || usual.size() == 1
            : atTime.isAbsent()
                && 2 * same >= usual.stream().filter(CellKind::isValue).count()
                && same > (time < 0 ? 0 : 1);
    return alike && !isAboveHeader(row);
  }

  /**
   * Whether the header is still to come, as after "Exported,2024-05-12". A row just like the data
   * is above it only if a blank line sets the header apart.
   */
  private boolean isAboveHeader(int row) {
    boolean likeData = kinds(row).equals(usual);
    return usual.size() > 1
        && IntStream.range(row + 1, Math.min(cells.rows() - 1, PREAMBLE_ROWS))
            .filter(later -> !likeData || cells.number(later) > cells.number(later - 1) + 1)
            .anyMatch(
                later ->
                    isFirstRowOfNames(later)
                        && kinds(later + 1).stream().anyMatch(CellKind::isValue));
  }

  private boolean isFirstRowOfNames(int row) {
    return nameScore(row) > usual.size()
        && cells.width(row) >= usual.size()
        && kinds(row).stream().noneMatch(CellKind::isValue)
        && !isBrokenData(row)
        && !isRemark(row)
        && IntStream.range(0, row).noneMatch(earlier -> repeats(row, earlier));
  }

  /** The row above the data that looks most like names; of two, the lower. −1 if there is none. */
  private int header(int firstData) {
    int header = -1;
    for (int row = Math.max(0, firstData - HEADER_ROWS); row < firstData; row++) {
      boolean title =
          cells.width(row) < usual.size()
              && (cells.width(row) == 1 || cells.get(row, 0).equals("HDR"));
      if (!title && !isBrokenData(row) && nameScore(row) >= (header < 0 ? 0 : nameScore(header))) {
        header = row;
      }
    }
    return header;
  }

  /**
   * Whether a row with no value still belongs to the data, as "van-1,n/a" does above "van-2,45".
   */
  private boolean isBrokenData(int row) {
    return IntStream.range(0, usual.size())
            .anyMatch(
                column -> {
                  String cell = cells.get(row, column);
                  if (usual.get(column) == CellKind.TEXT) {
                    return !cell.isEmpty()
                        && withoutDigits(cell).equals(withoutDigits(cells.get(row + 1, column)));
                  }
                  return usual.get(column) == CellKind.NUMBER
                      && CellKind.of(cell) == CellKind.MISSING
                      && !isUnits(row);
                })
        && !cells.row(row).equals(cells.row(row + 1));
  }

  private static String withoutDigits(String cell) {
    return cell.replaceAll("\\d+", "#");
  }

  private int nameScore(int row) {
    return cells.row(row).stream()
        .filter(cell -> CellKind.of(cell) == CellKind.TEXT)
        .mapToInt(cell -> isUnit(cell) || HOLDS_NUMBER.matcher(cell).find() ? 1 : 2)
        .sum();
  }

  private boolean isUnits(int row) {
    List<String> texts = cells.row(row);
    return kinds(row).stream().noneMatch(CellKind::isValue)
        && texts.stream().anyMatch(cell -> isUnit(cell) && (usual.size() > 1 || !cell.equals("-")))
        && IntStream.range(0, Math.min(texts.size(), usual.size()))
            .allMatch(
                c ->
                    usual.get(c) != CellKind.TEXT
                        || texts.get(c).isEmpty()
                        || isUnit(texts.get(c)));
  }

  private static boolean isUnit(String cell) {
    return Unit.isOnlyUnit(cell)
        || UNIT_LIKE.matcher(cell).matches()
        || (cell.length() < 30 && Zones.named(cell).isPresent());
  }

  private boolean isRemark(int row) {
    String first = cells.get(row, 0);
    if (first.startsWith("#")) {
      return first.startsWith("# ") || kinds(row).stream().allMatch(kind -> kind == CellKind.TEXT);
    }
    // Markdown and databases draw a rule under the header.
    return first.startsWith("```")
        || (cells.get(row, cells.width(row) - 1).contains("---")
            && cells.width(row) > 1
            && cells.row(row).stream().allMatch(cell -> cell.matches("[-:+]*")));
  }

  static boolean isTotal(Cells cells, int row) {
    return cells.width(row) > 1
        && TOTAL
            .matcher(
                cells.row(row).stream().filter(cell -> !cell.isEmpty()).findFirst().orElseThrow())
            .matches();
  }

  /** Files that were joined repeat their header. */
  private boolean repeats(int row, int header) {
    return header >= 0
        && cells.get(row, 0).equals(cells.get(header, 0))
        && cells.row(row).equals(cells.row(header));
  }

  private List<List<String>> headings(int header, int begin, int[] data) {
    int width = Arrays.stream(data).map(cells::width).max().orElse(0);
    if (header < 0) {
      return Collections.nCopies(width, List.of());
    }
    List<List<String>> headings = new ArrayList<>();
    for (int column = 0; column < Math.max(width, cells.width(header)); column++) {
      List<String> texts = new ArrayList<>();
      for (int row = header; row < begin; row++) {
        texts.add(cells.get(row, column).replaceFirst("^# ", ""));
      }
      if (header > 0
          && cells.width(header - 1) > 1
          && cells.number(header - 1) + 1 == cells.number(header)
          && !isRemark(header - 1)) {
        texts.add(cells.get(header - 1, column));
      }
      headings.add(texts);
    }
    if (grid.delimited()) {
      checkNoneSplit(cells, data, cells.width(header), cells.number(header));
    }
    return headings;
  }

  /** A number beyond the last heading is half of one that was split at its comma. */
  static void checkNoneSplit(Cells cells, int[] data, int width, int headerLine) {
    for (int row : data) {
      if (cells.width(row) > width
          && IntStream.range(width, cells.width(row))
              .anyMatch(c -> CellKind.of(cells.get(row, c)).isValue())) {
        throw new InputException(
            "line "
                + cells.number(row)
                + " has "
                + cells.width(row)
                + " cells, but the header on line "
                + headerLine
                + " has "
                + width
                + ". Put quotation marks around a value that holds the separator, or name every"
                + " column.");
      }
    }
  }
}
