package org.fleetproof.formats.solution;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fleetproof.formats.files.FileErrors;
import org.fleetproof.formats.solution.Listing.Entry;
import org.fleetproof.model.InputException;

/** Clp and CBC: the text of {@code -solution}, and the binary file of {@code -saveSolution}. */
final class CoinFiles {
  static final Pattern HEADER = Pattern.compile("(.+?) - objective value\\s+(\\S+)");
  static final Pattern CSV_HEADER =
      Pattern.compile("(?i)\"?name\"? *([,;\t]) *\"?solution\"?[,;]?");

  private static final String SOLVER = "Clp or CBC";
  private static final Precision TEXT =
      new Precision(
          8, "Write it with -saveSolution in place of -solution, which keeps every digit.");

  /** A value outside its bounds is marked with **. */
  private static final Pattern ENTRY =
      Pattern.compile("(?:\\*\\*)?\\s*+(\\d{1,9})\\s++(?:(.*?\\S)\\s++)??(\\S++)\\s++(\\S++)");

  private static final Pattern NO_POINT =
      Pattern.compile("(\\w+ ranging,|int intIndicesV|(FX|LO|UP) BOUND001).*");

  /** CBC writes the objective with eight decimals, and Clp with eight digits. */
  private static final double HALF_LAST_DECIMAL = 5e-9;

  private CoinFiles() {}

  /** Whether the line is from one of the printing options that give no values. */
  static boolean listsNoPoint(String line) {
    return NO_POINT.matcher(line).matches();
  }

  static InputException noPoint() {
    return new InputException(
        "it holds ranges, bounds or code, and not the solution. Write it with -printingOptions"
            + " all.");
  }

  /**
   * Rows, if they are listed, come first, with nothing to mark their end.
   *
   * @param onlyARow whether a name is that of a row and of no column
   */
  static Listing text(Lines lines, Predicate<String> onlyARow) {
    Listing listing = new Listing(SOLVER, TEXT);
    Matcher header = lines.match(HEADER, "the status");
    listing.claim(header.group(1));
    listing.objective = OptionalDouble.of(lines.number(header.group(2)));
    listing.objectiveError = HALF_LAST_DECIMAL;
    listing.sparse = true;
    List<Entry> values = new ArrayList<>();
    List<Entry> duals = new ArrayList<>();
    int restart = 0;
    int afterLastRow = 0;
    for (lines.advance(); !lines.atEnd(); lines.advance()) {
      if (listsNoPoint(lines.text())) {
        throw noPoint();
      }
      Matcher entry = lines.match(ENTRY, "an index, a name and two numbers");
      int index = Integer.parseInt(entry.group(1));
      String name = entry.group(2) == null ? "" : entry.group(2);
      if (restart == 0 && !values.isEmpty() && index <= values.get(values.size() - 1).index()) {
        restart = values.size();
      }
      values.add(new Entry(name, index, lines.number(entry.group(3))));
      duals.add(new Entry(name, index, lines.number(entry.group(4))));
      afterLastRow = onlyARow.test(name) ? values.size() : afterLastRow;
    }
    int rows = restart > 0 ? restart : afterLastRow;
    listing.rows.addAll(duals.subList(0, rows));
    listing.columns.addAll(values.subList(rows, values.size()));
    return listing;
  }

  /**
   * CBC quotes no name, even with a comma in it, but a spreadsheet may have saved the file since.
   */
  static Listing csv(Lines lines) {
    Listing listing = new Listing(SOLVER, TEXT);
    listing.sparse = true;
    String separator = lines.match(CSV_HEADER, "the headings").group(1);
    Pattern pair = Pattern.compile("\"?(.+?)\"? *_ *+\"?([^_\"]++)\"?_?".replace("_", separator));
    for (lines.advance(); !lines.atEnd(); lines.advance()) {
      if (!lines.text().matches("[,;]+")) {
        Matcher entry = lines.match(pair, "a name and a number");
        double value = lines.number(entry.group(2).strip().replace(',', '.'));
        listing.columns.add(new Entry(entry.group(1), -1, value));
      }
    }
    return listing;
  }

  /**
   * The counts of rows and columns, the objective, the rows' values and multipliers, and the
   * columns' values and reduced costs. Only its length tells such a file from others.
   */
  static Optional<Listing> binary(Path file) {
    if (!Files.isRegularFile(file) || file.toFile().length() < 2 * Double.BYTES) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      ByteBuffer counts = littleEndian(in.readNBytes(2 * Integer.BYTES));
      int rows = counts.getInt();
      int columns = counts.getInt();
      long size = 2L * Double.BYTES * (1L + rows + columns);
      if (rows < 0 || columns < 0 || size != Files.size(file) || size > Integer.MAX_VALUE / 2) {
        return Optional.empty();
      }
      DoubleBuffer values = littleEndian(in.readAllBytes()).asDoubleBuffer();
      Listing listing = new Listing(SOLVER, Precision.FULL);
      listing.objective = OptionalDouble.of(values.get(0));
      for (int row = 0; row < rows; row++) {
        listing.rows.add(new Entry("", row, values.get(1 + rows + row)));
      }
      for (int column = 0; column < columns; column++) {
        listing.columns.add(new Entry("", column, values.get(1 + 2 * rows + column)));
      }
      return Optional.of(listing);
    } catch (IOException e) {
      throw new InputException("it cannot be read: " + FileErrors.reason(e) + ".", e);
    }
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
