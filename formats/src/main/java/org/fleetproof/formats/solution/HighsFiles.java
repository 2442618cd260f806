package org.fleetproof.formats.solution;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fleetproof.formats.solution.Listing.Entry;

/** HiGHS: the raw, sparse and pretty styles. Its two others are those of {@link GlpkFiles}. */
final class HighsFiles {
  private static final String SOLVER = "HiGHS";
  private static final Precision PRETTY =
      new Precision(6, "Set write_solution_style to 0, the raw style, which has up to 15.");

  private static final Pattern COUNT = Pattern.compile("# (?:Columns|Rows) (-?)(\\d{1,9})");
  private static final Pattern DENSE = Pattern.compile("(?:(.*\\S)\\s++)?(\\S++)");
  private static final Pattern SPARSE = Pattern.compile("(?:(.*\\S)\\s++)?(\\S++)\\s++(\\d{1,9})");

  /** An index, the place in a basis, two bounds, then a value and a multiplier if there are any. */
  private static final Pattern TABLE_LINE =
      Pattern.compile("(\\d{1,9})\\s++(?:[A-Z]{2}\\s++)?+\\S++\\s++\\S++(.*)");

  private static final Pattern TYPE =
      Pattern.compile("^(Continuous|Integer|Semi-conts|Semi-int|ImpliedInt)\\s*");

  /** A number of the table is one blank and 12 characters, or more if it needs them. */
  private static final Pattern CELL = Pattern.compile(" {13}| {1,12}(\\S+)");

  private HighsFiles() {}

  static Listing raw(Lines lines) {
    Listing listing = new Listing(SOLVER, Precision.FIFTEEN);
    String status = lines.after("Model status").replaceFirst("^:\\s*", "");
    lines.advance();
    listing.claim(status.isEmpty() ? lines.text() : status);
    lines.seek("# Primal solution values");
    lines.advance();
    if (lines.text().equals("None")) {
      return listing;
    }
    listing.objective = OptionalDouble.of(lines.number(lines.seek("Objective")));
    lines.advance();
    listing.sparse = readList(lines, listing.columns);
    while (!lines.atEnd() && !lines.text().equals("# Dual solution values")) {
      lines.advance();
    }
    lines.advance();
    if (!lines.atEnd() && !lines.text().equals("None")) {
      lines.seek("# Rows");
      readList(lines, listing.rows);
    }
    return listing;
  }

  /** Returns whether the list is sparse, which a negative count announces. */
  private static boolean readList(Lines lines, List<Entry> entries) {
    Matcher heading = lines.match(COUNT, "# Columns or # Rows with a count");
    int count = Integer.parseInt(heading.group(2));
    boolean sparse = !heading.group(1).isEmpty() || count == 0;
    for (int place = 0; place < count; place++) {
      lines.advance();
      Matcher entry = lines.match(sparse ? SPARSE : DENSE, "a name and a value");
      entries.add(
          new Entry(
              entry.group(1) == null ? "" : entry.group(1),
              sparse ? Integer.parseInt(entry.group(3)) : place,
              lines.number(entry.group(2))));
    }
    return sparse;
  }

  static Listing pretty(Lines lines) {
    Listing listing = new Listing(SOLVER, PRETTY);
    readTable(lines, 0, listing.columns);
    lines.after("Rows");
    readTable(lines, 1, listing.rows);
    listing.claim(lines.seek("Model status:"));
    listing.objective = OptionalDouble.of(lines.number(lines.seek("Objective value:")));
    return listing;
  }

  /** Takes the value (cell 0) or the multiplier (cell 1) of each line that has it. */
  private static void readTable(Lines lines, int wanted, List<Entry> entries) {
    lines.advance();
    boolean typed = lines.after("Index").contains("Type");
    lines.advance();
    while (!lines.atEnd() && Character.isDigit(lines.text().charAt(0))) {
      Matcher line = lines.match(TABLE_LINE, "an index and two bounds");
      String rest = line.group(2);
      String[] cells = new String[2];
      for (int place = 0; place < cells.length; place++) {
        Matcher cell = CELL.matcher(rest);
        if (cell.lookingAt()) {
          cells[place] = cell.group(1);
          rest = rest.substring(cell.end());
        }
      }
      String name = typed ? TYPE.matcher(rest.strip()).replaceFirst("") : rest.strip();
      if (cells[wanted] != null) {
        entries.add(new Entry(name, Integer.parseInt(line.group(1)), lines.number(cells[wanted])));
      }
      lines.advance();
    }
  }
}
