package org.fleetproof.formats.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProblemClass;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramFilesTest {
  @TempDir Path folder;

  @Test
  void readsEverySectionOfQps() throws IOException {
    assertThat(Samples.describe(Samples.read(folder, "a.qps", Samples.QPS)))
        .isEqualTo(
            """
            max 7.0
            x -1.5 in -Infinity -1.0
            x 2.0 in -Infinity Infinity
            x 0.0 in -2.0 Infinity
            x 0.0 in -Infinity 6.0
            x 0.0 in 3.0 3.0
            row in 1.5 4.0
            row in 1.0 4.0
            row in 2.0 3.0
            row in 4.0 5.0
            row in -Infinity Infinity
            A 0,0=1.0 1,0=2.0 2,1=1.0 3,2=3.0 4,2=4.0 0,3=-1.0 1,4=1.0
            P 0,0=2.0 1,0=-1.0 0,1=-1.0 1,1=4.0
            """);
  }

  @Test
  void readsEverySectionOfCbf() throws IOException {
    assertThat(Samples.describe(Samples.read(folder, "a.cbf", Samples.CBF)))
        .isEqualTo(
            """
            max -7.0
            x -1.5 in 0.0 Infinity
            x 0.0 in -Infinity Infinity
            x 0.0 in -Infinity Infinity
            x 2.0 in -Infinity Infinity
            x 0.0 in -Infinity 0.0
            row in 4.0 4.0
            offset 0.0
            offset 0.5
            row in -Infinity -6.0
            row in -Infinity Infinity
            offset 0.0
            offset 0.0
            offset 0.0
            SECOND_ORDER 1 2
            ROTATED 5 3
            A 0,0=1.0 1,1=2.0 5,1=1.0 3,2=-1.0 6,2=1.0 7,3=1.0 2,4=3.0
            P
            """);
  }

  @Test
  void readsNamesWithBlanksByTheirColumns() throws IOException {
    String text =
        """
        NAME          A LONG NAME
        ROWS
         N  THE COST
         G  ROW 1
        COLUMNS
            MY X      THE COST           2.0   ROW 1              4.0
        RHS
                      ROW 1              8.0
        ENDATA
        """;
    ConicProgram program = Samples.read(folder, "fixed.MPS", text);
    assertThat(program.columnName(0) + "/" + program.rowName(0)).isEqualTo("MY X/ROW 1");
    assertThat(Samples.describe(program)).contains("x 2.0", "row in 8.0 Infinity", "A 0,0=4.0");

    ProgramFiles.write(program, folder.resolve("free.mps"));
    assertThat(Samples.describe(ProgramFiles.read(folder.resolve("free.mps"), false).program()))
        .isEqualTo(Samples.describe(program));
  }

  @Test
  void readsTheSameHoweverItWasSaved() throws IOException {
    String clean = Samples.describe(Samples.read(folder, "a.qps", Samples.QPS));
    for (String text :
        List.of(
            "\uFEFF" + Samples.QPS.replace("\n", "\r\n"),
            Samples.QPS.replace("\n", "\r"),
            Samples.QPS.replace(' ', '\t').strip(),
            Samples.QPS.replace("\n ", "\n").toLowerCase(Locale.ROOT),
            Samples.QPS.replace("OBJSENSE\n    MAX", "OBJSENSE MAXIMIZE").replace(" set ", " "),
            Samples.QPS.replace("QUADOBJ\n", "QMATRIX\n b a 1\n"))) {
      assertThat(Samples.describe(Samples.read(folder, "b.qps", text))).isEqualTo(clean);
    }
    Path wide = Files.writeString(folder.resolve("c.qps"), Samples.QPS, StandardCharsets.UTF_16);
    assertThat(Samples.describe(ProgramFiles.read(wide, false).program())).isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          qps | d cap -1    | M 'MARKER' 'INTORG'; d cap -1 | line 18: integer variables
          qps | FR set b    | BV set b            | Add --relax
          qps | FR set b    | SC set b 4          | semi-continuous
          qps | QUADOBJ     | QCMATRIX cap        | quadratic constraints
          qps | a b 1       | a b 3               | maximised but not concave
          qps | MAX         | MIN                 | not convex in column "a"
          qps | b b -4      | b b -4; b a 1       | in both orders
          qps | QUADOBJ     | QMATRIX             | in one order only
          qps | a need 2    | a cap 2             | given twice
          qps | a need 2    | a ned 2             | line 14: row "ned" is not declared
          qps | a need 2    | a need 2,5          | "2,5" is not a number
          qps | a need 2    | a need NaN          | "NaN" is not a number
          qps | a need 2    | a need 1e999        | too large a number
          qps | a need 2    | a need 1e-999       | too small a number
          qps | e need 1    | e need 1; a cap 2   | given twice
          qps | LO set c -2 | LO set c inf              | which no value meets
          qps | ENDATA      | ENDATA;NAME more    | more program after ENDATA
          cbf | OBJBCOORD;7 | INT;1;0             | Add --relax
          cbf | QR 3        | EXP 3               | cones of the kind "EXP" are not supported
          cbf | OBJBCOORD;7 | PSDVAR;1;2          | semidefinite
          cbf | 5 3         | 6 3                 | declares 6 members, but its cones hold 5
          cbf | 5 3         | 2000000000 3        | too large for the heap
          cbf | 5 3         | 99999999999 3       | not a whole number from 0
          cbf | ACOORD;4    | ACOORD;2000000000   | too large for the heap
          cbf | ACOORD;4    | ACOORD;5            | Is its count right?
          cbf | ACOORD;4    | ACOORD;3            | count of ACOORD too small
          cbf | 2 4 3       | 2 5 3               | names variable 5
          cbf | 2 4 3       | 0 0 3               | twice
          cbf | VER;3       | VER;9               | versions 1 to 4
          """)
  void refusesWithTheReason(String format, String old, String changed, String reason) {
    String text = format.equals("cbf") ? Samples.CBF : Samples.QPS;
    String broken = text.replace(old.replace(';', '\n'), changed.replace(';', '\n'));
    assertThatThrownBy(() -> Samples.read(folder, "bad." + format, broken))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("bad." + format, reason);
  }

  @Test
  void takesASingularConvexObjective() throws IOException {
    String square = Samples.QPS.replace("a a -2", "a a -1").replace("a b 1", "a b 2");
    assertThat(Samples.read(folder, "a.qps", square).problemClass()).isEqualTo(ProblemClass.QP);
  }

  @Test
  void writesWhatItReads() throws IOException {
    for (String name : List.of("a.qps", "a.QPS.gz", "a.cbf", "a.cbf.GZ")) {
      boolean conic = name.contains("cbf");
      ConicProgram program =
          Samples.read(folder, conic ? "in.cbf" : "in.qps", conic ? Samples.CBF : Samples.QPS);
      ProgramFiles.write(program, folder.resolve(name));
      assertThat(Samples.describe(ProgramFiles.read(folder.resolve(name), false).program()))
          .isEqualTo(Samples.describe(program));
    }
  }

  @Test
  void aFormatThatCannotHoldTheClassLeavesTheFileAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("kept.mps"), "kept");
    ConicProgram quadratic = Samples.read(folder, "a.qps", Samples.QPS);
    ConicProgram conic = Samples.read(folder, "a.cbf", Samples.CBF);
    assertThatThrownBy(() -> ProgramFiles.write(quadratic, file))
        .hasMessageContaining(".qps or .cbf");
    assertThatThrownBy(() -> ProgramFiles.write(conic, file)).hasMessageContaining("Name a .cbf");
    assertThat(file).hasContent("kept");
  }
}
