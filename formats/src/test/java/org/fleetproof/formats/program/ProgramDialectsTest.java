package org.fleetproof.formats.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ExactProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What MPS and CBF allow beyond their plainest form. */
class ProgramDialectsTest {
  @TempDir Path folder;

  private ProgramFile changed(String format, String old, String changed) throws IOException {
    String text = format.equals("cbf") ? Samples.CBF : Samples.QPS;
    assertThat(text).contains(old.replace(';', '\n'));
    return Samples.relaxed(
        folder, "a." + format, text.replace(old.replace(';', '\n'), changed.replace(';', '\n')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          qps | a need 2     | a need 2 $ cap 9                        |
          qps | G need       | G need $the floor                       |
          qps | RANGES       | $ Two sides.;RANGES $ of four rows      |
          qps | spare        | $spare                                  |
          qps | ` a need 2`  | `              need 2`                  |
          qps | FR set b     | FR b 0                                  |
          qps | ` N spare`   | LAZYCONS; N spare                       |
          qps | ` N spare`   | USERCUTS; L spare                       | user cuts
          qps | ENDATA       | SOS;ENDATA                              |
          qps | ENDATA       | ENDATA;IMPORTANCES;a 2                  | after ENDATA is ignored
          qps | cap down 5   | cap down 5; other down 9; up 9          | Only the first, "cap"
          qps | FX set e 3   | FX set e 3; UP other e 9                | Only the first, "set"
          qps | NAME sample;OBJSENSE;    MAX | *SENSE:Maximize;NAME sample | PuLP
          qps | NAME sample  | *SENSE:Minimize;NAME sample             |
          qps | LO set c     | LI set c                                | relaxation
          qps | UP set a     | UI set a                                | relaxation
          qps | d cap -1     | M 'MARKER' 'INTORG'; d cap -1; M 'MARKER' 'INTEND' | relaxation
          cbf | 3 6          | 3 6;;CHANGE;;OBJACOORD;1;0 9            | up to CHANGE
          cbf | OBJSENSE     | POWCONES;0 0;INT;0;OBJSENSE             |
          cbf | OBJACOORD    | INT;2;0;4;OBJACOORD                     | relaxation
          """)
  void readsAsThePlainFile(String format, String old, String changed, String note)
      throws IOException {
    ProgramFile file = changed(format, old, changed);
    assertThat(Samples.describe(file.program()))
        .isEqualTo(Samples.describe(changed(format, old, old).program()));
    assertThat(file.notes()).hasSize(note == null ? 0 : 1).allMatch(said -> said.contains(note));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          qps | c 1e30     | c -3         | x 0.0 in -2.0 -3.0 | no value meets
          qps | FX set e 3 | BV set e     | x 0.0 in 0.0 1.0   | relaxation
          qps | e need 1   | e need 1; M 'MARKER' 'INTORG'; f up 1 | x 0.0 in 0.0 1.0 | between 0 and 1
          cbf | BCOORD;3;0 -4;2 0.5;3 6 | `` | row in 0.0 0.0  | no section BCOORD
          """)
  void saysWhatItMadeOfIt(String format, String old, String changed, String line, String note)
      throws IOException {
    ProgramFile file = changed(format, old, changed);
    assertThat(Samples.describe(file.program()).lines()).contains(line);
    assertThat(file.notes()).anyMatch(said -> said.contains(note));
  }

  @Test
  void theFixedFormatHasCommentsAndBlankNamesToo() throws IOException {
    String text =
        """
        ROWS
         N  THE COST  $ in euros
         G  ROW 1
        COLUMNS
            MY X      THE COST           2.0   $ ROW 1            9.0
                      ROW 1              4.0
        ENDATA
        """;
    assertThat(Samples.describe(Samples.read(folder, "a.mps", text)))
        .contains("x 2.0", "row in 0.0 Infinity", "A 0,0=4.0");
  }

  /** No double stands for any of these numbers, and in doubles 0.1 + 0.2 is not 0.3. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.lp  | max #1 x + 0.1 + 0.2;st; 0.1 x + #2 x - 0.1 <= #2;end
          a.mps | OBJSENSE MAX;ROWS; N o; E r;COLUMNS; x o #1 r #3;RHS; o -0.3 r #1;RANGES; r 0.2;ENDATA
          a.cbf | VER;1;OBJSENSE;MAX;VAR;1 1;F 1;CON;1 1;L- 1;OBJACOORD;1;0 #1;OBJBCOORD;0.3;ACOORD;1;0 0 #3;BCOORD;1;0 -#3
          """)
  void keepsTheDecimalsOfTheFile(String name, String text) throws IOException {
    String written = text.replace(';', '\n').replaceAll("#(.)", "0.$1000000000000000000007");
    ExactProgram exact = ExactProgram.of(Samples.read(folder, name, written));
    assertThat(exact.cost().get(0)).isEqualByComparingTo("-0.1000000000000000000007");
    assertThat(exact.constant()).isEqualByComparingTo("-0.3");
    assertThat(exact.matrix().get(0).value()).isEqualByComparingTo("0.3000000000000000000007");
    assertThat(exact.rows().get(0).upper()).isEqualByComparingTo("0.3000000000000000000007");
  }

  @Test
  void crossedBoundsSurviveAnExport() throws IOException {
    ConicProgram crossed = Samples.read(folder, "a.lp", "min x\nbounds\n x <= -1\nend");
    ProgramFiles.write(crossed, folder.resolve("b.mps"));
    assertThat(Samples.describe(ProgramFiles.read(folder.resolve("b.mps"), false).program()))
        .contains("x 1.0 in 0.0 -1.0");
  }
}
