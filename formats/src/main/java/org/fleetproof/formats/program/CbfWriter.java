package org.fleetproof.formats.program;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;

/** Writes a program in the Conic Benchmark Format, as {@link CbfLayout} arranges it. */
final class CbfWriter {
  private record Block(String domain, int size) {}

  private final ConicProgram program;
  private final CbfLayout layout;
  private final Writer out;
  private final List<Block> variables = new ArrayList<>();
  private final List<Block> constraints = new ArrayList<>();
  private final double[] cost;
  private final double[] offset;

  private CbfWriter(ConicProgram program, Writer out) {
    this.program = program;
    this.out = out;
    layout = new CbfLayout(program);
    cost = new double[layout.columns()];
    offset = new double[layout.rows()];
    describeColumns();
    describeRows();
    describeExtras();
  }

  static void write(ConicProgram program, Writer out) throws IOException {
    new CbfWriter(program, out).writeSections();
  }

  private void describeColumns() {
    for (int column = 0; column < program.columns(); column++) {
      add(variables, linear(program.columnLower(column) == 0, program.columnUpper(column) == 0), 1);
      cost[column] = program.signed(program.cost(column));
    }
  }

  private void describeRows() {
    int row = 0;
    for (Cone cone : program.cones()) {
      for (; row < cone.firstRow(); row++) {
        describeLinearRow(row);
      }
      add(constraints, cone.kind() == Cone.Kind.ROTATED ? "QR" : "Q", cone.size());
      for (; row < cone.firstRow() + cone.size(); row++) {
        offset[row] = program.rowOffset(row);
      }
    }
    for (; row < program.rows(); row++) {
      describeLinearRow(row);
    }
  }

  private void describeLinearRow(int row) {
    boolean hasLower = Double.isFinite(program.rowLower(row));
    double side = hasLower ? program.rowLower(row) : program.rowUpper(row);
    if (Double.isFinite(side)) {
      offset[row] = -side;
    }
    add(constraints, linear(hasLower, Double.isFinite(side) && side == program.rowUpper(row)), 1);
  }

  private void describeExtras() {
    int row = program.rows();
    for (int range : layout.ranges) {
      add(constraints, "L-", 1);
      offset[row++] = -program.rowUpper(range);
    }
    for (CbfLayout.Bound bound : layout.bounds) {
      add(constraints, linear(bound.isLower(), !bound.isLower()), 1);
      offset[row++] = -bound.value();
    }
    if (layout.hasEpigraph()) {
      add(variables, "F", 1);
      cost[program.columns()] = program.signed(1);
      add(constraints, "QR", 2 + layout.root.numRows);
      offset[row + 1] = 1;
    }
  }

  private static String linear(boolean fromZero, boolean upToZero) {
    if (fromZero) {
      return upToZero ? "L=" : "L+";
    }
    return upToZero ? "L-" : "F";
  }

  /** Joins neighbours of one linear domain; cones stay apart. */
  private static void add(List<Block> blocks, String domain, int size) {
    int last = blocks.size() - 1;
    boolean joins = last >= 0 && !domain.startsWith("Q") && blocks.get(last).domain.equals(domain);
    blocks.add(new Block(domain, size + (joins ? blocks.remove(last).size : 0)));
  }

  private void writeSections() throws IOException {
    out.write(CbfReader.END_PROMISE + "\n");
    out.write("VER\n1\n\nOBJSENSE\n" + (program.maximises() ? "MAX" : "MIN") + "\n");
    writeBlocks("VAR", cost.length, variables);
    if (offset.length > 0) {
      writeBlocks("CON", offset.length, constraints);
    }
    writeVector("OBJACOORD", cost);
    if (program.constant() != 0) {
      out.write("\nOBJBCOORD\n" + program.signed(program.constant()) + "\n");
    }
    if (offset.length > 0) {
      writeMatrix();
      writeVector("BCOORD", offset);
    }
    out.write("\n" + CbfReader.END + "\n");
  }

  private void writeBlocks(String keyword, int total, List<Block> blocks) throws IOException {
    out.write("\n" + keyword + "\n" + total + " " + blocks.size() + "\n");
    for (Block block : blocks) {
      out.write(block.domain + " " + block.size + "\n");
    }
  }

  private void writeVector(String keyword, double[] values) throws IOException {
    out.write("\n" + keyword + "\n" + Arrays.stream(values).filter(v -> v != 0).count() + "\n");
    for (int index = 0; index < values.length; index++) {
      if (values[index] != 0) {
        out.write(index + " " + values[index] + "\n");
      }
    }
  }

  private void writeMatrix() throws IOException {
    DMatrixSparseCSC rows = CommonOps_DSCC.transpose(program.matrix(), null, null);
    DMatrixSparseCSC rootRows = CommonOps_DSCC.transpose(layout.root, null, null);
    long count = (long) rows.nz_length + layout.bounds.size() + rootRows.nz_length;
    count +=
        Arrays.stream(layout.ranges).mapToLong(r -> rows.col_idx[r + 1] - rows.col_idx[r]).sum();
    out.write("\nACOORD\n" + (count + (layout.hasEpigraph() ? 1 : 0)) + "\n");
    int next = 0;
    for (; next < program.rows(); next++) {
      writeRow(next, rows, next);
    }
    for (int range : layout.ranges) {
      writeRow(next++, rows, range);
    }
    for (CbfLayout.Bound bound : layout.bounds) {
      writeEntry(next++, bound.column(), 1);
    }
    if (layout.hasEpigraph()) {
      writeEntry(next, program.columns(), 1);
      for (int row = 0; row < rootRows.numCols; row++) {
        writeRow(next + 2 + row, rootRows, row);
      }
    }
  }

  private void writeRow(int row, DMatrixSparseCSC rows, int source) throws IOException {
    for (int entry = rows.col_idx[source]; entry < rows.col_idx[source + 1]; entry++) {
      writeEntry(row, rows.nz_rows[entry], rows.nz_values[entry]);
    }
  }

  private void writeEntry(int row, int column, double value) throws IOException {
    out.write(row + " " + column + " " + value + "\n");
  }
}
