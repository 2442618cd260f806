package org.fleetproof.cases.internal.table;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;

/** Splits text into cells at the separator under which most of it reads as numbers and times. */
final class DelimitedText {
  /** In the order that settles a tie: a comma may be a decimal mark, and a space part of a time. */
  private static final String SEPARATORS = ";\t,| ";

  private static final int SAMPLE_LINES = 150;
  private static final int SAMPLE_CELLS = 50;
  private static final int LONGEST_LINE = 1 << 20;
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[,;\t]*(?=[\r\n])");
  private static final Pattern PADDING = Pattern.compile("(?m)(?<!;);++$");
  private static final Pattern TWO_INTEGERS = Pattern.compile("-?\\d+,\\d+ ?%?");

  private DelimitedText() {}

  static CellGrid read(String text, Optional<Character> decimalMark) {
    checkLineLengths(text);
    return read(text, decimalMark, true);
  }

  private static CellGrid read(String text, Optional<Character> decimalMark, boolean mayBeWrapped) {
    Matcher declared = DECLARED.matcher(text);
    boolean declares = declared.lookingAt() && declared.group(1).charAt(0) != '"';
    String body = declares ? text.substring(declared.end()) : text;
    char separator = declares ? declared.group(1).charAt(0) : separator(body, decimalMark);
    // A spreadsheet that splits at semicolons pads the lines of a comma file with them.
    Cells cells =
        split(
            separator == ',' && body.contains(";") ? PADDING.matcher(body).replaceAll("") : body,
            separator,
            false);
    CellGrid grid =
        new CellGrid(cells, true, isOneColumn(cells) || (separator != ';' && separator != '\t'));
    return mayBeWrapped ? splitAgain(grid, decimalMark) : grid;
  }

  /** The same cells, unless each is a whole line of delimited text. */
  static CellGrid splitAgain(CellGrid grid, Optional<Character> decimalMark) {
    Cells cells = grid.cells();
    if (!isOneColumn(cells) || !holdsWholeLines(cells)) {
      return grid;
    }
    // A worksheet of notes is not to be split into its words.
    if (!grid.delimited()
        && cells
            .get(cells.rows() / 2, 0)
            .chars()
            .noneMatch(c -> c != ' ' && SEPARATORS.indexOf(c) >= 0)) {
      return grid;
    }
    String text = lines(cells);
    checkLineLengths(text);
    return read(text, decimalMark, false);
  }

  private static boolean isOneColumn(Cells cells) {
    return IntStream.range(0, cells.rows()).allMatch(row -> cells.width(row) == 1);
  }

  /** A spreadsheet that did not split a file's lines saves each as one quoted cell. */
  private static boolean holdsWholeLines(Cells cells) {
    return cells.rows() > 0
        && IntStream.range(0, Math.min(cells.rows(), SAMPLE_LINES))
            .noneMatch(row -> CellKind.of(cells.get(row, 0)).isValue());
  }

  /** The first column as a text, with each cell on the line that it came from. */
  private static String lines(Cells cells) {
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < cells.rows(); row++) {
      int before = row == 0 ? 1 : cells.number(row - 1);
      text.append("\n".repeat(Math.max(row == 0 ? 0 : 1, cells.number(row) - before)))
          .append(cells.get(row, 0));
    }
    return text.toString();
  }

  /** Exporters write ="0.5" to keep a spreadsheet from reformatting a cell. */
  private static String withoutFormula(String cell) {
    boolean wrapped = cell.length() > 2 && cell.startsWith("=\"") && cell.endsWith("\"");
    return wrapped ? cell.substring(2, cell.length() - 1) : cell;
  }

  /** The parser holds a whole line as strings, so one of millions of cells is refused before it. */
  private static void checkLineLengths(String text) {
    int length = 0;
    for (int i = 0; i < text.length(); i++) {
      length = text.charAt(i) == '\n' || text.charAt(i) == '\r' ? 0 : length + 1;
      if (length > LONGEST_LINE) {
        throw new InputException(
            "it has a line of more than " + LONGEST_LINE + " characters, which is the limit.");
      }
    }
  }

  private static char separator(String text, Optional<Character> decimalMark) {
    List<String> lines =
        text.lines()
            .filter(line -> !line.isBlank())
            .limit(SAMPLE_LINES)
            .map(String::strip)
            .toList();
    String sample = String.join("\n", lines);
    char best = SEPARATORS.charAt(0);
    long bestScore = -1;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char separator = SEPARATORS.charAt(i);
      long score =
          sample.indexOf(separator) < 0 && i > 0
              ? 0
              : valueCharacters(split(sample, separator, true));
      if (score > bestScore) {
        best = separator;
        bestScore = score;
      }
    }
    // Spaces in a title do not separate the data below it.
    boolean unused =
        sample.indexOf(best) < 0
            || (best == ' '
                && 2 * lines.stream().filter(line -> line.contains(" ")).count() < lines.size());
    return unused && commaSeparates(lines, decimalMark) ? ',' : best;
  }

  private static long valueCharacters(Cells cells) {
    return IntStream.range(0, cells.rows())
        .mapToObj(cells::row)
        .flatMap(List::stream)
        .filter(cell -> CellKind.of(cell).isValue())
        // Split at its spaces, "10, 11" must not pass for numbers.
        .filter(cell -> !cell.endsWith(","))
        .mapToLong(String::length)
        .sum();
  }

  /** Whether lines such as 12,5 are two columns and not one. */
  private static boolean commaSeparates(List<String> lines, Optional<Character> decimalMark) {
    List<String> numbers =
        lines.stream().filter(line -> CellKind.of(line) == CellKind.NUMBER).toList();
    if (numbers.isEmpty() || !numbers.stream().allMatch(line -> line.contains(","))) {
      return numbers.isEmpty();
    }
    if (decimalMark.isPresent()) {
      return decimalMark.get() == '.';
    }
    int first = lines.indexOf(numbers.get(0));
    if (first > 0 || !numbers.stream().allMatch(TWO_INTEGERS.asMatchPredicate())) {
      return first == 0 || lines.get(first - 1).contains(",");
    }
    if (numbers.stream().allMatch(line -> line.matches("0,.*|1,0+"))) {
      return false;
    }
    throw new InputException(
        "with no header, "
            + Spelling.quote(numbers.get(0))
            + " may be one number or two. Add \"decimal\": \",\" if it is one, and \"decimal\":"
            + " \".\" if it is two.");
  }

  private static Cells split(String text, char separator, boolean sample) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != ' ')
            .setTrailingData(true)
            .setLenientEof(sample)
            .get();
    Cells cells = new Cells();
    long line = 1;
    try (CSVParser parser = format.parse(new StringReader(text))) {
      for (CSVRecord record : parser) {
        List<String> row = new ArrayList<>(record.size());
        for (String cell : record.values()) {
          if (separator != ' ' || !cell.isEmpty()) {
            row.add(withoutFormula(cell.replace('\u00a0', ' ').strip()));
          }
        }
        cells.add(sample && row.size() > SAMPLE_CELLS ? row.subList(0, SAMPLE_CELLS) : row, line);
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          "line "
              + line
              + ": a quotation mark is opened and never closed. The file may be cut off.",
          e);
    }
    return cells;
  }
}
