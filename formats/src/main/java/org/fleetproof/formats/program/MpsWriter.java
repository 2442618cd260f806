package org.fleetproof.formats.program;

import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Decimal;

/** Writes a program without cones in the free MPS format, with QUADOBJ if it is quadratic. */
final class MpsWriter {
  private static final String OBJECTIVE = "objective";

  /** Printable ASCII that no reader takes for a comment or a marker. */
  private static final Pattern PORTABLE = Pattern.compile("(?![$*'])[!-~]{1,255}");

  private final ConicProgram program;
  private final Writer out;
  private final List<String> columns;
  private final List<String> rows;

  private MpsWriter(ConicProgram program, Writer out) {
    this.program = program;
    this.out = out;
    columns = names(program.columns(), program::columnName, "x");
    rows = names(program.rows(), program::rowName, "r");
  }

  static void write(ConicProgram program, Writer out) throws IOException {
    MpsWriter writer = new MpsWriter(program, out);
    String name = program.name().replaceAll("[^\\w.-]", "_");
    // Without the word FREE, Clp and CBC read lines with short names by column.
    out.write("NAME " + name.substring(0, Math.min(64, name.length())) + " FREE\n");
    if (program.maximises()) {
      out.write("OBJSENSE\n MAX\n");
    }
    writer.writeRows();
    writer.writeColumns();
    writer.writeSides();
    writer.writeBounds();
    writer.writeQuadratic();
    out.write("ENDATA\n");
  }

  /** The program's own names if all of them can be written and differ; otherwise the indices. */
  private static List<String> names(int count, IntFunction<String> own, String prefix) {
    List<String> names = IntStream.range(0, count).mapToObj(own).toList();
    Set<String> taken = new HashSet<>(Set.of(OBJECTIVE));
    return names.stream().allMatch(name -> PORTABLE.matcher(name).matches() && taken.add(name))
        ? names
        : IntStream.range(0, count).mapToObj(index -> prefix + index).toList();
  }

  private void writeRows() throws IOException {
    out.write("ROWS\n N " + OBJECTIVE + "\n");
    for (int row = 0; row < rows.size(); row++) {
      out.write(" " + type(row) + " " + rows.get(row) + "\n");
    }
  }

  /** A range starts from its smaller side, which adding the width then does not round away. */
  private char type(int row) {
    double lower = program.rowLower(row);
    double upper = program.rowUpper(row);
    if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
      return 'N';
    }
    if (lower > upper) {
      throw new InputException(
          "the bounds of row "
              + Spelling.quote(program.rowName(row))
              + " cross, which MPS cannot state. Name a .cbf file.");
    }
    if (lower == upper) {
      return 'E';
    }
    return Math.abs(lower) <= Math.abs(upper) ? 'G' : 'L';
  }

  private void writeColumns() throws IOException {
    out.write("COLUMNS\n");
    DMatrixSparseCSC matrix = program.matrix();
    for (int column = 0; column < columns.size(); column++) {
      if (program.cost(column) != 0 || matrix.col_idx[column] == matrix.col_idx[column + 1]) {
        line(columns.get(column), OBJECTIVE, program.signed(program.cost(column)));
      }
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        line(columns.get(column), rows.get(matrix.nz_rows[entry]), matrix.nz_values[entry]);
      }
    }
  }

  private void writeSides() throws IOException {
    out.write("RHS\n");
    if (program.constant() != 0) {
      line("rhs", OBJECTIVE, -program.signed(program.constant()));
    }
    for (int row = 0; row < rows.size(); row++) {
      double side = type(row) == 'L' ? program.rowUpper(row) : program.rowLower(row);
      if (side != 0 && Double.isFinite(side)) {
        line("rhs", rows.get(row), side);
      }
    }
    String header = "RANGES\n";
    for (int row = 0; row < rows.size(); row++) {
      double width = program.rowUpper(row) - program.rowLower(row);
      if (width > 0 && Double.isFinite(width)) {
        out.write(header);
        header = "";
        Decimal exact = Decimal.of(program.rowUpper(row)).plus(Decimal.of(-program.rowLower(row)));
        line("range", rows.get(row), exact.value());
      }
    }
  }

  private void writeBounds() throws IOException {
    out.write("BOUNDS\n");
    for (int column = 0; column < columns.size(); column++) {
      double lower = program.columnLower(column);
      double upper = program.columnUpper(column);
      if (Double.isInfinite(lower)) {
        out.write(
            (Double.isInfinite(upper) ? " FR" : " MI") + " bound " + columns.get(column) + "\n");
      } else if (lower != 0 || upper <= 0) {
        line(lower == upper ? "FX bound" : "LO bound", columns.get(column), lower);
      }
      if (Double.isFinite(upper) && upper != lower) {
        line("UP bound", columns.get(column), upper);
      }
    }
  }

  private void writeQuadratic() throws IOException {
    DMatrixSparseCSC quadratic = program.quadratic();
    if (quadratic.nz_length > 0) {
      out.write("QUADOBJ\n");
    }
    for (int column = 0; column < columns.size(); column++) {
      for (int entry = quadratic.col_idx[column]; entry < quadratic.col_idx[column + 1]; entry++) {
        int row = quadratic.nz_rows[entry];
        if (row >= column) {
          line(columns.get(column), columns.get(row), program.signed(quadratic.nz_values[entry]));
        }
      }
    }
  }

  private void line(String first, String second, double value) throws IOException {
    out.write(" " + first + " " + second + " " + value + "\n");
  }
}
