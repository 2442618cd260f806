package org.fleetproof.formats.program;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.program.ConicProgram;

/** Small made-up programs that use every part of their formats. */
final class Samples {
  static final String QPS =
      """
      * A comment.
      NAME sample
      OBJSENSE
          MAX
      ROWS
       L cap
       N profit
       G need
       E up
       E down
       N spare
      COLUMNS
       a profit 1.5 cap 1
       a need 2
       b profit -.2D+01 up 1
       c down 3 spare 4
       d cap -1
       e need 1
      RHS
       cap cap 4 profit 7
       cap need 1 up 2
       cap down 5
      RANGES
       cap 2.5 need -3
       up 1 down -1
      BOUNDS
       UP set a -1
       FR set b
       LO set c -2
       UP set c 1e30
       MI set d
       UP set d 6
       FX set e 3
      QUADOBJ
       a a -2
       a b 1
       b b -4
      ENDATA
      """;

  static final String LP =
      """
      \\ A comment.
      Maximize
       profit: 1.5 a - 2 b + 0 c + 0 d + 0 e - [ 2 a ^ 2 - 2 a * b + 4 b ^ 2 ] / 2 - 7
      Subject To
       cap: 1.5 <= a - d <= 4
       need: 1 <= 2 a + e <= 4
       up: 3 >= b >= 2
       down: 4 <= 3 c <= 5
       spare: 4 c >= -1e30
      Bounds
       -inf <= a <= -1
       b free
       c >= -2
       -inf <= d <= 6
       e = 3
      End
      """;

  static final String CBF =
      """
      # A comment.
      VER
      3

      OBJSENSE
      MAX

      VAR
      5 3
      L+ 1
      QR 3
      L- 1

      CON
      5 4
      L= 1
      Q 2
      L- 1
      F 1

      OBJACOORD
      2
      0 1.5
      3 -2

      OBJBCOORD
      7

      ACOORD
      4
      0 0 1
      1 1 2
      2 4 3
      3 2 -1

      BCOORD
      3
      0 -4
      2 0.5
      3 6
      """;

  private Samples() {}

  static ConicProgram read(Path folder, String name, String text) throws IOException {
    return ProgramFiles.read(Files.writeString(folder.resolve(name), text), false).program();
  }

  static ProgramFile relaxed(Path folder, String name, String text) throws IOException {
    return ProgramFiles.read(Files.writeString(folder.resolve(name), text), true);
  }

  /** Every number of a program, as text that two equal programs share. */
  static String describe(ConicProgram program) {
    StringJoiner text = new StringJoiner("\n");
    text.add((program.maximises() ? "max " : "min ") + (program.constant() + 0));
    for (int j = 0; j < program.columns(); j++) {
      text.add(
          "x "
              + (program.cost(j) + 0)
              + " in "
              + program.columnLower(j)
              + " "
              + program.columnUpper(j));
    }
    for (int i = 0; i < program.rows(); i++) {
      text.add(
          program.isConeRow(i)
              ? "offset " + (program.rowOffset(i) + 0)
              : "row in " + (program.rowLower(i) + 0) + " " + (program.rowUpper(i) + 0));
    }
    program
        .cones()
        .forEach(cone -> text.add(cone.kind() + " " + cone.firstRow() + " " + cone.size()));
    return text.add("A" + entries(program.matrix())).add("P" + entries(program.quadratic())) + "\n";
  }

  private static String entries(DMatrixSparseCSC matrix) {
    StringBuilder text = new StringBuilder();
    matrix
        .createCoordinateIterator()
        .forEachRemaining(e -> text.append(" " + e.row + "," + e.col + "=" + e.value));
    return text.toString();
  }
}
