package org.fleetproof.compare.regress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.fleetproof.cases.Case;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.compare.cli.Cli;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.regress.Difference.Culprit;
import org.fleetproof.compare.regress.Difference.What;
import org.fleetproof.compare.study.Child;
import org.fleetproof.compare.study.Studies;
import org.fleetproof.compare.study.plan.Study;
import org.fleetproof.compare.study.store.Fingerprint;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.testing.Surroundings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class RegressionTest {
  private static final Terminal SILENT =
      new Terminal(Writer.nullWriter(), Writer.nullWriter(), false, Map.of());
  private static final String KEYS =
      "'cases': ['tiny.json'], 'solvers': ['s'], 'simulate': {'dispatch': 'paper', 'vehicles':"
          + " 1000}";

  @TempDir Path folder;
  private Path baseline;

  @BeforeEach
  void storeABaseline() {
    Studies.write(folder, KEYS);
    baseline = folder.resolve("stored.json");
    assertThat(update((p, a) -> a).state()).isEqualTo(Guarded.TestState.PASSED);
  }

  private Study study(BiFunction<Problem, Answer, Answer> change) {
    return Study.read(folder.resolve("study.json"), List.of(Studies.altered("s", change)));
  }

  private Guarded update(BiFunction<Problem, Answer, Answer> change) {
    return Regression.update(study(change), baseline, SILENT).get(0);
  }

  private Guarded check(BiFunction<Problem, Answer, Answer> change) {
    return Regression.check(study(change), baseline, Double.POSITIVE_INFINITY, SILENT).get(0);
  }

  private static void edit(Path file, String pattern, String replacement) throws IOException {
    assertThat(Files.readString(file)).containsPattern(pattern);
    Files.writeString(file, Files.readString(file).replaceFirst(pattern, replacement));
  }

  private static void assertFails(Guarded run, What what, Culprit cause, String... words) {
    assertThat(run.state()).isEqualTo(Guarded.TestState.FAILED);
    assertThat(run.differences())
        .as(run.message())
        .singleElement()
        .extracting(Difference::what, Difference::cause)
        .containsExactly(what, cause);
    assertThat(run.message()).contains(words);
  }

  @Test
  void aSolverMadeWorseByATenThousandthFailsTheCommand() throws Exception {
    Studies.write(
        folder, "'name': '<a & \\u0000b>', 'cases': ['signal-tracking'], 'solvers': ['plug-in']");
    assertThat(Child.run(folder, "regress", "study.json", "--update").exitCode()).isZero();

    Cli worse = Child.run(folder, "-Dworse=true", "regress", "study.json", "--junit", "junit.xml");

    String message =
        "signal-tracking, plug-in, 1e-6: the solver got it wrong, on an unchanged model";
    assertThat(worse.exitCode()).isOne();
    assertThat(worse.out()).contains(message, "is 1.0e-04 above the baseline's 0.022807");
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("junit.xml").toFile())
            .getDocumentElement();
    assertThat(Stream.of("name", "tests", "failures").map(suite::getAttribute))
        .containsExactly("<a & \\u0000b>", "1", "1");
    assertThat(suite.getElementsByTagName("failure").item(0).getTextContent()).startsWith(message);
  }

  @Test
  void anyOtherWayOfLosingTheCertificateIsTheSolversDoing() {
    assertFails(
        check((p, a) -> a.withObjective(a.objective().orElseThrow() + 1e-4)),
        What.CERTIFICATE,
        Culprit.SOLVER,
        "claimed objective",
        "1.0e-04 above");
    assertFails(
        check((p, a) -> Studies.dearer(p, a, 1e-4).withStatus(Status.LIMIT)),
        What.CERTIFICATE,
        Culprit.SOLVER,
        "approximate",
        "1.0e-04 above");
    assertFails(
        check((p, a) -> Answer.of(Status.INFEASIBLE)),
        What.CERTIFICATE,
        Culprit.SOLVER,
        "says infeasible where the baseline has optimal");
    assertFails(check((p, a) -> null), What.CERTIFICATE, Culprit.SOLVER, "gave no answer");
    assertFails(
        check((p, a) -> Answer.of(Status.UNSUPPORTED)),
        What.CERTIFICATE,
        Culprit.SOLVER,
        "gave no answer");
  }

  @Test
  void aChangedModelIsToldFromAWrongSolver() throws IOException {
    edit(folder.resolve("tiny.json"), "0.1}", "0.2}");

    assertFails(
        check((p, a) -> a),
        What.OPTIMUM,
        Culprit.MODEL,
        "the model changed (prices)",
        "The solver is right");
    assertFails(
        check((p, a) -> Studies.dearer(p, a, 1e-4)),
        What.CERTIFICATE,
        Culprit.SOLVER,
        "the solver got it wrong");
    update((p, a) -> a);
    assertThat(check((p, a) -> a).state()).isEqualTo(Guarded.TestState.PASSED);
  }

  @Test
  void aModelThatBecameInfeasibleHasChangedItsStatus() throws IOException {
    edit(
        folder.resolve("tiny.json"),
        "0.1}",
        "0.1, \"finalSoc\": {\"atLeast\": 0.99, \"exceptShare\": 0}}");

    assertFails(
        check((p, a) -> a),
        What.STATUS,
        Culprit.MODEL,
        "certified infeasible where the baseline has optimal");
  }

  @Test
  void aChangeThatLeavesTheResultsPassesWithARemark() throws IOException {
    edit(folder.resolve("tiny.json"), "0.1}", "0.100000001}");

    assertThat(check((p, a) -> a).state()).isEqualTo(Guarded.TestState.PASSED);
    assertThat(check((p, a) -> a).remark())
        .isEqualTo("the model changed (prices), but the results stand");
  }

  @Test
  void aWrongFigureInTheBaselineIsNotBlamedOnTheSolver() throws IOException {
    edit(baseline, "\"optimum\": [^,]*", "\"optimum\": 7");

    assertFails(check((p, a) -> a), What.OPTIMUM, Culprit.BASELINE, "below the baseline's 7");
  }

  @Test
  void simulatedFiguresAreHeldToAllowancesThatAnUpdateKeeps() throws IOException {
    edit(baseline, "(switchesPerVehicle\", \"value\": )[^}]*", "$15, \"allowance\": 0.25");

    assertFails(
        check((p, a) -> a),
        What.SIMULATION,
        Culprit.POLICY,
        "switchesPerVehicle of 1000 vehicles",
        "5 ± 0.25");
    update((p, a) -> a);
    assertThat(check((p, a) -> a).state()).isEqualTo(Guarded.TestState.PASSED);
    assertThat(Files.readString(baseline)).contains("\"allowance\": 0.25}");
  }

  @Test
  void aFigureWhoseAllowanceIsTooWideIsNotTested() throws IOException {
    assertThat(check((p, a) -> a).notTested()).isEmpty();

    edit(baseline, "(costPerVehicle.*\"allowance\": )[^}]*", "$11");

    assertThat(check((p, a) -> a).state()).isEqualTo(Guarded.TestState.PASSED);
    assertThat(check((p, a) -> a).notTested())
        .containsExactly("costPerVehicle of 1000 vehicles under paper dispatch");
  }

  @Test
  void aSteadyShiftIsSeenThroughTheScatterOfTheFleets() {
    Allowance stored = cost(1.8, 2.0, 2.2);

    assertThat(stored.admits(cost(1.81, 2.01, 2.21))).isTrue();
    assertThat(stored.admits(cost(1.84, 2.04, 2.24))).isFalse();
    assertThat(stored.admits(cost(2.0, 1.9, 2.22))).isTrue();
    assertThat(stored.tests(cost(2.0, 1.9, 2.22), 1e-3)).isFalse();
    assertThat(stored.admits(cost(1.8, 2.0, 9.0))).isFalse();
  }

  private static Allowance cost(double first, double second, double third) {
    return new Allowance(
        "paper",
        1000,
        FleetFigure.COST,
        (first + second + third) / 3,
        0.02,
        List.of(first, second, third));
  }

  @Test
  void theOptimumIsGuardedInAnyCurrency() {
    Expectation stored = optimum(2e-8);

    assertThat(stored.agreesOnOptimum(optimum(2.000001e-8))).isTrue();
    assertThat(stored.agreesOnOptimum(optimum(2.002e-8))).isFalse();
  }

  private static Expectation optimum(double value) {
    return new Expectation(
        new Expectation.Id("case", "s", 1e-6),
        Status.OPTIMAL,
        value,
        1e-11,
        1,
        Map.of(),
        List.of());
  }

  @Test
  void iterationsAreGuardedOnlyIfAsked() {
    update((problem, answer) -> answer.withIterations(100));
    Study slower = study((problem, answer) -> answer.withIterations(120));

    for (double allowed : new double[] {0.2, Double.POSITIVE_INFINITY}) {
      assertThat(Regression.check(slower, baseline, allowed, SILENT).get(0).differences())
          .isEmpty();
    }
    assertFails(
        Regression.check(slower, baseline, 0.1, SILENT).get(0),
        What.ITERATIONS,
        Culprit.SOLVER,
        "120",
        "100");
  }

  @Test
  void anUpdateStoresNeitherNoiseNorAnUncertifiedResult() throws IOException {
    String before = Files.readString(baseline);

    assertThat(update((p, a) -> Studies.dearer(p, a, 1e-8)).state())
        .isEqualTo(Guarded.TestState.PASSED);
    assertFails(
        update((p, a) -> Studies.dearer(p, a, 1e-4)),
        What.CERTIFICATE,
        Culprit.SOLVER,
        "not stored");
    assertThat(baseline).hasContent(before);
  }

  @Test
  void aRunThatLeftTheStudyFailsAndANewOneIsSkipped() {
    Studies.write(folder, KEYS + ", 'tolerances': 1e-5");

    List<Guarded> runs = Regression.check(study((p, a) -> a), baseline, 0, SILENT);

    assertThat(runs.get(0).state()).isEqualTo(Guarded.TestState.SKIPPED);
    assertFails(runs.get(1), What.RUN, Culprit.STUDY, "no longer in the study");
  }

  @Test
  void theCommandNeedsABaselineThatItCanRead() throws IOException {
    Path file = Studies.write(folder, "'cases': ['tiny.json'], 'solvers': ['dual']");
    Path beside = folder.resolve("study.baseline.json");
    assertThat(Cli.run("regress", file).err()).contains("Make one with --update");

    Cli.run("regress", file, "--update");
    JsonNode passed = Cli.run("regress", beside, "--json").json();
    assertThat(passed.get("verdict").asText()).isEqualTo("pass");

    edit(beside, "\"format\": 1", "\"format\": 2");
    assertThat(Cli.run("regress", file, "--update").exitCode()).isEqualTo(2);
    assertThat(beside).content().contains("\"format\": 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-1-depots"})
  void aReleasedBaselineIsWrittenBackByteForByte(String release) throws Exception {
    Path stored =
        Path.of(getClass().getResource("/stored/" + release + "/study.baseline.json").toURI());

    BaselineFile.write(baseline, List.copyOf(BaselineFile.read(stored).values()));

    assertThat(baseline).hasSameBinaryContentAs(stored);
  }

  @Test
  void ourOwnBaselineHoldsTheBundledOptimaAndTodaysDigests() {
    Map<Expectation.Id, Expectation> ours =
        BaselineFile.read(Surroundings.root().resolve(".ci/regression.baseline.json"));

    assertThat(ours.keySet()).extracting(Expectation.Id::problem).containsAll(Cases.bundledNames());
    for (Expectation entry : ours.values()) {
      Case bundled = Cases.load(entry.id().problem());
      StoredOptimum known = bundled.storedOptimum().orElseThrow();
      assertThat(entry.status()).isEqualTo(known.status());
      if (known.status() == Status.OPTIMAL) {
        assertThat(entry.optimum()).isCloseTo(known.value(), within(entry.allowance()));
      }
      Fingerprint.of(bundled.problem())
          .parts()
          .forEach((part, digest) -> assertThat(digest).startsWith(entry.model().get(part)));
    }
  }
}
