package org.fleetproof.formats.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.formats.solution.SolutionFiles;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.ConicProgram;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Solutions of one maximisation with a constant and a free row. In texts, ~ is a line break. */
class SolverFilesTest {
  private static final double[] X = {2.04, 1.96, 0.5, 0.5, 0};
  private static final double[] Y = {-1.8, -0.4, 0, 1, 0};
  private static final List<String> WITHOUT_MULTIPLIERS =
      List.of("clp.sol", "cbc.csv", "highs-sparse.sol", "scip.sol", "gurobi.sol");

  private static final List<String> SPARSE =
      List.of("clp.sol", "clp-all.sol", "cbc.csv", "scip.sol");

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();
  private ConicProgram program;

  static Stream<String> files() {
    return Stream.concat(
        WITHOUT_MULTIPLIERS.stream(),
        Stream.of(
            "clp-all.sol",
            "glpk-simplex.sol",
            "glpk-interior.sol",
            "glpk-report.sol",
            "highs-raw.sol",
            "highs-pretty.sol",
            "highs-glpsol-raw.sol",
            "highs-glpsol-pretty.sol",
            "gurobi.json",
            "cplex.sol",
            "named.json"));
  }

  private static String sample(String name) {
    return TextFile.resource(SolverFilesTest.class, "solutions/" + name);
  }

  @BeforeEach
  void readProgram() throws IOException {
    program = Samples.read(folder, "profit.mps", sample("profit.mps"));
  }

  private Answer read(String text, double tolerance) throws IOException {
    Files.deleteIfExists(folder.resolve("answer"));
    Path file = Files.writeString(folder.resolve("answer"), text.replace('~', '\n'));
    return SolutionFiles.read(program, file, tolerance, notes::add);
  }

  private Answer read(String text) throws IOException {
    return read(text, 1e-6);
  }

  @ParameterizedTest
  @MethodSource("files")
  void everySolverGivesTheSameAnswer(String name) throws IOException {
    String windows = sample(name).replace("\n", "\r\n");
    Path wide = Files.writeString(folder.resolve(name), windows, StandardCharsets.UTF_16);
    for (Answer answer :
        List.of(read(sample(name)), SolutionFiles.read(program, wide, 1, note -> {}))) {
      assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
      assertThat(answer.objective()).isEmpty();
      assertThat(answer.x().orElseThrow()).containsExactly(X, within(1e-6));
      assertThat(answer.y().isEmpty()).isEqualTo(WITHOUT_MULTIPLIERS.contains(name));
      answer.y().ifPresent(y -> assertThat(y).containsExactly(Y, within(1e-6)));
    }
    assertThat(notes).allMatch(note -> note.matches(".*(constant 10 with the other sign|are 0).*"));
  }

  @ParameterizedTest
  @MethodSource("files")
  void aCutFileIsRefusedInWordsOrReadAsFarAsItGoes(String name) throws IOException {
    String whole = sample(name);
    double[] all = read(whole).x().orElseThrow();
    int refused = 0;
    for (int end = 0; end >= 0; end = whole.indexOf('\n', end + 1)) {
      notes.clear();
      try {
        double[] x = read(whole.substring(0, end)).x().orElseThrow();
        // A format that leaves out zeros cannot tell a cut from its end.
        boolean mayLack =
            SPARSE.contains(name) || notes.stream().anyMatch(n -> n.contains("are 0"));
        for (int column = 0; column < x.length; column++) {
          assertThat(x[column]).as("cut at %d", end).isIn(all[column], mayLack ? 0 : all[column]);
        }
      } catch (InputException e) {
        assertThat(e.getMessage()).contains("answer: ").doesNotContain("Exception", "null");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Infeasible - objective value 2~**   0 cap 5 0~ 0 x 5 0           | INFEASIBLE | false
          Unbounded - objective value -5e+10~ 0 x 0 -1                     | UNBOUNDED  | false
          Integer infeasible - objective value 3.0~ 0 x 1 0                | LIMIT      | true
          Stopped on iterations or time - objective value 3e+11~** 0 x -1 0 | LIMIT     | true
          s bas 4 5 n f 0~e o f                                            | INFEASIBLE | false
          s bas 4 5 f n 0~e o f                                            | UNBOUNDED  | false
          c Status:     UNDEFINED~s bas 4 5 u u 0                          | LIMIT      | false
          c Status:     INFEASIBLE (FINAL)~s bas 4 5 u u 0                 | INFEASIBLE | false
          s mip 1 5 f 13~i 1 1~j 1 1~j 2 0~j 3 0~j 4 0~j 5 0~e o f         | LIMIT      | true
          Problem:~Status:     INFEASIBLE (FINAL)~Row name   St   Activity | INFEASIBLE | false
          Problem:~Status:     INFEASIBLE (FINAL)~Row name        Activity | LIMIT      | false
          Model status~Infeasible~~# Primal solution values~None           | INFEASIBLE | false
          Model status~Primal infeasible or unbounded~# Primal solution values~None | LIMIT | false
          solution status: infeasible~no solution available                | INFEASIBLE | false
          solution status: unbounded~objective value: +infinity            | UNBOUNDED  | false
          solution status: time limit reached~objective value: 13~x 1      | LIMIT      | true
          {"SolutionInfo": {"Status": 3}}                                  | INFEASIBLE | false
          {"SolutionInfo": {"Status": 4}}                                  | LIMIT      | false
          <CPLEXSolution><header solutionStatusValue="2"/></CPLEXSolution> | UNBOUNDED  | false
          """)
  void readsTheClaim(String text, Status status, boolean hasPoint) throws IOException {
    Answer answer = read(text);
    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.x().isPresent()).isEqualTo(hasPoint);
    assertThat(answer.objective()).isEmpty();
  }

  @Test
  void onlyAnObjectiveThatRoundingCannotExplainIsAClaim() throws IOException {
    String rounded = "Optimal - objective value 13.703704~ 0 x 1.2345679 0";
    assertThat(read(rounded).objective()).isEmpty();
    assertThat(notes).isEmpty();
    assertThat(read(rounded.replace("704", "714")).objective()).hasValue(-13.703714);

    assertThat(read(rounded, 1e-9).objective()).isEmpty();
    assertThat(notes).singleElement().asString().contains("8 digits", "1e-9", "-saveSolution");
  }

  @Test
  void aNegatedMaximumComesWithTheMultipliersOfTheMinimum() throws IOException {
    String negated = sample("cplex.sol").replace("\"19.", "\"-19.").replace("dual=\"", "dual=\"-");
    Answer answer = read(negated.replace("--", ""));
    assertThat(answer.objective()).isEmpty();
    assertThat(answer.y().orElseThrow()).containsExactly(Y, within(0.0));
  }

  @Test
  void columnsThatTheSolverAddedAreSkipped() throws IOException {
    assertThat(read(sample("gurobi.sol") + "MPS_Rgcap 3").x().orElseThrow()).containsExactly(X);
    assertThat(read(sample("scip.sol") + "qmatrixvar 3").x().orElseThrow()).containsExactly(X);
  }

  @Test
  void aSpreadsheetMayHaveSavedTheTable() throws IOException {
    String saved =
        sample("cbc.csv").replace(',', ';').replace('.', ',').replace("z[1]", "\"z[1]\"");
    assertThat(read(saved + ";").x().orElseThrow()).containsExactly(X);
  }

  @Test
  void someRowsAloneAreNoMultipliersEvenIfTheIndexNeverFalls() throws IOException {
    Answer answer = read("Optimal - objective value 10~ 0 cap 4 1.8~ 3 w 0.5 1");
    assertThat(answer.x().orElseThrow()).containsExactly(0, 0, 0, 0.5, 0);
    assertThat(answer.y()).isEmpty();
    assertThat(notes).singleElement().asString().contains("left out");
  }

  @ParameterizedTest
  @CsvSource({
    "C0 2.04~C1 1.96~C2 0.5~C3 0.5~C4 0",
    "x1 2.04~x2 1.96~x3 0.5~x4 0.5~x5 0",
    "objective value: 19.54~x3 0.5~x0 2.04~x1 1.96~x2 0.5",
    "Optimal - objective value 19.54~0 x 2.04 0~1 a_column 1.96 0~2 z[1] .5 0~3 C0000003 .5 1"
  })
  void inventedAndShortenedNamesGoByPosition(String text) throws IOException {
    assertThat(read(text).x().orElseThrow()).containsExactly(X);
    assertThat(notes).singleElement().asString().contains("by position");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Hello there                                           | no known format
          x 2.04~w 0.5                                          | no value for column "a_column_with
          x 2.04~x 0.5                                          | "x" is given twice
          x 2,04                                                | line 1: "2,04" is not a number
          objective value: 1~a_colum_with_a_long_name 1         | Did you mean
          Optimal - objective value 1~ 0 x1 1 0                 | has no column "x1"
          Optimal - objective value 1~Rhs ranging,name,increase | -printingOptions all
          s bas 0 1 f f 0~j 1 b 0 0~e o f                       | it has 1 columns, but profit has 5
          s bas 0 5 f f 0~j 1 b 0 0                             | cut short
          <!DOCTYPE a [<!ENTITY e SYSTEM "profit.mps">]><a>&e;</a> | DOCTYPE
          {"format": 1, "status": "optimal", "x": {"q": 1}}     | x: profit has no column "q"
          """)
  void refusesWithTheReason(String text, String reason) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("answer: ", reason);
  }
}
