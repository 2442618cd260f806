package org.fleetproof.formats.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these made-up files, ~ stands for a line break. */
class LpFilesTest {
  @TempDir Path folder;

  private ConicProgram read(String text) throws IOException {
    return Samples.relaxed(folder, "a.lp", text.replace('~', '\n')).program();
  }

  @Test
  void statesWhatQpsStates() throws IOException {
    assertThat(Samples.describe(read(Samples.LP)))
        .isEqualTo(Samples.describe(Samples.read(folder, "a.qps", Samples.QPS)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // As CPLEX, Gurobi, HiGHS and Pyomo lay it out.
        "\\ENCODING=ISO-8859-1~Minimize~ obj: x - 2 y + [ 2 x ^2 + 2 x * y + 3 y ^2 ] / 2~"
            + "Subject To~ c1: x + y >= 1~Bounds~      x Free~ 0 <= y <= 4~End",
        "Minimize~  x[a,-1] - 2 y[0] + [ 2 x[a,-1] ^2 + 2 x[a,-1] * y[0]~   + 3 y[0] ^2 ] / 2~"
            + "Subject To~Lazy Constraints~ c[a,0]: x[a,-1] + y[0] >= 1~Bounds~ x[a,-1] free~"
            + " y[0] <= 4~End",
        "min~ obj: +1 x -2 y + [ +2 x * x +2 x * y +3 y * y  ]/2 ~st~ 1c: +1 x +1 y >= +1~bounds~"
            + " x free~ y <= 4~bin~gen~semi~end",
        "\\* Source *\\~~min ~o:~+1 x(1)~-2 y~+ [~+2 x(1) ^ 2~+2 x(1) * y~+3 y ^ 2~] / 2~~s.t.~~"
            + "c_l_c_:~+1 x(1)~+1 y~>= 1~~bounds~   -inf <= x(1) <= +inf~   0 <= y <= 4~end",
        "\\ LP format - for model browsing.~Minimize~  a-1 - 2 b-2 + [ 2 a-1 ^2 + 2 a-1 * b-2~"
            + " + 3 b-2 ^2 ] / 2~Subject To~ c-1: a-1 + b-2 >= 1~Bounds~ a-1 free~ b-2 <= 4~End",
        // As PuLP does, with columns that are called like keywords.
        "\\* a *\\~Minimize~OBJ: gen - 2 end + [ 2 gen^2 + 2 gen*end + 3 end^2 ] / 2~Subject To~"
            + "_C1: gen + end~ >= 1~Bounds~ gen free~ end <= 4~Generals~end~gen~End",
        // As people type it.
        "MINIMISE x-2y+[2x^2+x*y+y*x+3y^2]/2~SUCH THAT x+y=>1~BOUND~x>=-Infinity~4>=y~END",
        "min x - y - y + [2 x^2 + 2 x*y + 3 y^2]/2~st~ 3 < x + y + 2~bounds~ -1e30 <= x~ y < 4~end",
        "min~ gen - 2 end + [2 gen^2 + 2 gen*end + 3 end^2]/2~st~ bounds: gen +~ end~ >= 1~"
            + "bounds~ gen free~end <= 4~general~ end~end"
      })
  void readsEverySpellingAlike(String text) throws IOException {
    assertThat(Samples.describe(read(text)))
        .isEqualTo(
            """
            min 0.0
            x 1.0 in -Infinity Infinity
            x -2.0 in 0.0 4.0
            row in 1.0 Infinity
            A 0,0=1.0 0,1=1.0
            P 0,0=2.0 1,0=1.0 0,1=1.0 1,1=3.0
            """);
  }

  @Test
  void binariesKeepTighterBoundsAndANegativeUpperBoundCrosses() throws IOException {
    assertThat(
            Samples.describe(read("max~st~ c: >= -1~bounds~ a = 1~ b free~ c <= -1~bin~ a b~end")))
        .contains("x 0.0 in 1.0 1.0\nx 0.0 in 0.0 1.0\nx 0.0 in 0.0 -1.0\nrow in -1.0 Infinity");
  }

  @Test
  void anObjectiveMayFillOneLongLine() throws IOException {
    assertThat(read("min~" + " + 0.1 x".repeat(10_000) + "~end").cost(0)).isEqualTo(1000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max: 3x;~c1: x <= 4;                 | lp_solve
          min x~st~x >= 1                      | ends before End
          min x~st~x >= 1~end~x <= 2           | line 5: there is text after End
          min x~st~x >= 2 y~end                | line 3: "y" stands where a new line
          min x~st~x >= y~end                  | line 3: "y" stands where a number
          min 1,5x~end                         | such as 1.5
          min x y~end                          | "y" stands where +, - or Subject To
          min [ x ^ 2 ]~end                    | the / 2
          min [ x ^ 3 ] / 2~end                | "3" stands where ^ 2
          min x~st~1 <= x >= 0~end             | must both be
          min x~st~q: [ x ^ 2 ] <= 1~end       | quadratic constraints
          min x~st~b = 1 -> x <= 1~end         | indicator constraints
          min x~sos~ s: S1:: x:1~end           | section "sos"
          min x~semi-continuous~ x~end         | section "semi-continuous"
          min x~generals~ x~end                | line 3: integer variables (section generals) are not supported. Add --relax
          min [ x * y ] / 2~end                | not convex
          """)
  void refusesWithTheReason(String text, String reason) {
    assertThatThrownBy(() -> Samples.read(folder, "bad.lp", text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("bad.lp", reason);
  }
}
