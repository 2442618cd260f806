package org.fleetproof.formats.solution;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fleetproof.formats.solution.Listing.Entry;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;

/**
 * Finds the column or row of each listed value: by name if all names are known, and otherwise by
 * position, if the names are missing or such as solvers invent.
 */
final class Placement {
  /** Such as C12, x12, C0000012 and x_12. */
  private static final Pattern INVENTED = Pattern.compile("(?:[cCxX]|x_)(\\d{1,9})");

  /** Columns that solvers add: SCIP for a quadratic objective, Gurobi and GLPK for a range. */
  private static final Pattern AUXILIARY =
      Pattern.compile("qmatrixvar|quadobjvar|(MPS_)?Rg.+|~r_\\d+");

  private final ConicProgram program;
  private final Names columns;
  private final Names rows;
  private final Consumer<String> notes;

  Placement(ConicProgram program, Consumer<String> notes) {
    this.program = program;
    this.notes = notes;
    columns = Names.ofColumns(program);
    rows = Names.ofRows(program);
  }

  boolean isOnlyARow(String name) {
    return rows.has(name) && !columns.has(name);
  }

  double[] x(Listing listing) {
    List<Entry> entries = listing.columns.stream().filter(e -> !isAuxiliary(e.name())).toList();
    int[] places = entries.stream().mapToInt(entry -> columnByName(entry.name())).toArray();
    if (IntStream.of(places).anyMatch(place -> place < 0)) {
      places = columnsByPosition(entries, listing.sparse);
    }
    double[] x = new double[program.columns()];
    BitSet given = new BitSet();
    for (int entry = 0; entry < places.length; entry++) {
      if (given.get(places[entry])) {
        throw new InputException(
            "column " + columns.name(places[entry]) + " is given twice. Keep one.");
      }
      given.set(places[entry]);
      x[places[entry]] = entries.get(entry).value();
    }
    if (!listing.sparse && places.length < x.length) {
      throw new InputException(
          "it has no value for column "
              + columns.name(given.nextClearBit(0))
              + ", so it is cut short or is the solution of another program.");
    }
    return x;
  }

  private boolean isAuxiliary(String name) {
    return !columns.has(name) && AUXILIARY.matcher(name).matches();
  }

  private int columnByName(String name) {
    return name.isEmpty() ? -1 : columns.find(name);
  }

  private int[] columnsByPosition(List<Entry> entries, boolean sparse) {
    boolean complete = entries.size() == program.columns();
    boolean named = entries.stream().anyMatch(entry -> !entry.name().isEmpty());
    if (!named && !sparse && !complete) {
      throw new InputException(
          "it has "
              + entries.size()
              + " columns, but "
              + program.name()
              + " has "
              + program.columns()
              + ". It may be the solution of another program, or of another --refine.");
    }
    int[] places = new int[entries.size()];
    for (int line = 0; line < places.length; line++) {
      Entry entry = entries.get(line);
      int number = numberIn(entry.name());
      int place = entry.index() >= 0 ? entry.index() : complete && !sparse ? line : number;
      // Only CPLEX counts from 1, and it lists every column.
      boolean invented = number == place || (complete && number == place + 1);
      if (place < 0
          || place >= program.columns()
          || !(complete || sparse)
          || !(entry.name().isEmpty() || invented || columns.resembles(place, entry.name()))) {
        throw columns.unknown(
            entries.stream()
                .map(Entry::name)
                .filter(name -> columnByName(name) < 0)
                .findFirst()
                .orElseThrow());
      }
      places[line] = place;
    }
    if (named) {
      notes.accept("its names are not the program's, so its values are taken by position.");
    }
    return places;
  }

  private static int numberIn(String name) {
    Matcher invented = INVENTED.matcher(name);
    return invented.matches() ? Integer.parseInt(invented.group(1)) : -1;
  }

  /**
   * The multipliers as listed, if every row that has a bound has one. Most solvers drop the rows
   * without bounds, and some list the objective as a row.
   */
  Optional<double[]> multipliers(Listing listing) {
    if (listing.rows.isEmpty()) {
      return Optional.empty();
    }
    int[] all = IntStream.range(0, program.rows()).toArray();
    int[] bounded = IntStream.of(all).filter(this::isBounded).toArray();
    List<Entry> withoutObjective = new ArrayList<>(listing.rows);
    withoutObjective.removeIf(row -> row.index() >= 0 && row.index() == listing.objectiveRow);
    Optional<double[]> y =
        rowsByName(listing.rows, bounded)
            .or(() -> rowsByPosition(listing.rows, bounded))
            .or(() -> rowsByPosition(withoutObjective, bounded))
            .or(() -> rowsByPosition(listing.rows, all))
            .or(() -> rowsByPosition(withoutObjective, all));
    if (y.isEmpty()) {
      notes.accept(
          "its "
              + listing.rows.size()
              + " multipliers do not cover the program's "
              + bounded.length
              + " rows one to one, so they are left out.");
    }
    return y;
  }

  private boolean isBounded(int row) {
    return program.isConeRow(row)
        || Double.isFinite(program.rowLower(row))
        || Double.isFinite(program.rowUpper(row));
  }

  private Optional<double[]> rowsByName(List<Entry> entries, int[] needed) {
    double[] y = new double[program.rows()];
    BitSet given = new BitSet();
    for (Entry entry : entries) {
      int row = entry.name().isEmpty() ? -1 : rows.find(entry.name());
      if (row >= 0) {
        y[row] = entry.value();
        given.set(row);
      }
    }
    return IntStream.of(needed).allMatch(given::get) ? Optional.of(y) : Optional.empty();
  }

  private Optional<double[]> rowsByPosition(List<Entry> entries, int[] places) {
    if (entries.size() != places.length) {
      return Optional.empty();
    }
    double[] y = new double[program.rows()];
    for (int entry = 0; entry < places.length; entry++) {
      y[places[entry]] = entries.get(entry).value();
    }
    return Optional.of(y);
  }
}
