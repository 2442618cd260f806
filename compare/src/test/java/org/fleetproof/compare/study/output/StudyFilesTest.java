package org.fleetproof.compare.study.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.fleetproof.compare.study.Studies;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.model.testing.Surroundings;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyFilesTest {
  private static final String FORMULA = "=1+1, \"a\"";

  @TempDir static Path folder;
  private static Analysis analysis;

  @BeforeAll
  static void writeAStudyWithAwkwardNames() throws IOException {
    Path file =
        Studies.write(
            folder,
            """
            'name': '<script>alert(1)</script>', 'description': '- \\\\input{x} 100% ^^5c $a_b$ #1 & ~ é θ 電 \\u001b[2J \\n\\n }',
            'cases': ['tiny.json'], 'vary': {'refine': [1, 2, 4], 'pricePerKwh': [-0.1]}, 'trace': true,
            'solvers': [{'solver': 'dual', 'label': '=1+1, \\'a\\''}, {'solver': 'dual', 'label': '[a]|b_{*', 'maxIterations': 1}, 'crash'],
            'simulate': {'vehicles': [10, 20], 'seeds': 2, 'draw': {}, 'published': [{'vehicles': 10, 'missedShare': 0.125}]}
            """);
    analysis =
        Studies.analyse(
            file, Solvers.named("dual"), Studies.altered("crash", (problem, answer) -> null));
    StudyFiles.write(Records.of(analysis), folder);
  }

  private static List<CSVRecord> csv(String name) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(
            Files.readString(folder.resolve(name)),
            CSVFormat.RFC4180.builder().setHeader().get())) {
      return parser.getRecords();
    }
  }

  @Test
  void csvIsTidyAndHoldsNoFormula() throws IOException {
    for (String name :
        List.of(
            "runs",
            "summary",
            "profiles",
            "traces",
            "refinement",
            "simulations",
            "fleets",
            "rates",
            "bills")) {
      assertThat(csv(name + ".csv"))
          .hasSize(Told.json(analysis).get(name).size())
          .isNotEmpty()
          .allMatch(CSVRecord::isConsistent);
    }
    CSVRecord first = csv("runs.csv").get(0);
    assertThat(first.get("solver")).isEqualTo("'" + FORMULA);
    assertThat(first.get("vary.pricePerKwh")).isEqualTo("-0.1");
    assertThat(Double.valueOf(first.get("objective")))
        .isEqualTo(analysis.observations().get(0).result().objective());
    assertThat(first.get("jvm")).contains(Runtime.version().toString());
    assertThat(csv("fleets.csv").get(0).get("published")).isEqualTo("0.125");
  }

  @Test
  void markdownShowsNamesAsText() throws IOException {
    assertThat(Files.readString(folder.resolve("study.md")))
        .startsWith("# &lt;script&gt;alert(1)&lt;/script&gt;\n\n\\- \\\\input")
        .contains("| \\[a\\]\\|b\\_{\\* |")
        .doesNotContain("\u001b");
  }

  @Test
  void latexCompilesAndShowsNamesAsText() throws Exception {
    assertThat(typeset(folder))
        .contains("<script>alert(1)</script>", "\\input{x} 100%", "(U+96FB)", "=1+1")
        .contains(
            "Performance",
            "Error against iterations",
            "Optimum against",
            "Misses against",
            "Mode shares of the continuum",
            "[0.125]");
  }

  @Test
  void latexCompilesWhenNothingWasSolved(@TempDir Path empty) throws Exception {
    Path file =
        Studies.write(
            empty, "'cases': ['tiny.json'], 'solvers': ['crash'], 'trace': true, 'simulate': {}");
    StudyFiles.write(
        Records.of(Studies.analyse(file, Studies.altered("crash", (problem, answer) -> null))),
        empty);

    assertThat(typeset(empty)).contains("the solver returned null");
  }

  private static String typeset(Path where) throws Exception {
    output(
        where,
        "pdflatex",
        "-interaction=nonstopmode",
        "-halt-on-error",
        "-no-shell-escape",
        "study.tex");
    return output(where, "pdftotext", "study.pdf", "-");
  }

  private static String output(Path where, String... command) throws Exception {
    Surroundings.program(command[0]);
    Process process =
        new ProcessBuilder(command).directory(where.toFile()).redirectErrorStream(true).start();
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(text).isZero();
    return text;
  }
}
