package org.fleetproof.cases.internal.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fleetproof.cases.Cases;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.model.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuiteTest {
  private static List<String> names(String suite, String... tiers) {
    return Stream.of(tiers).flatMap(tier -> Suite.instances(suite + "/" + tier).stream()).toList();
  }

  private static List<String> defaultSuite() {
    return names("suite", "tiny", "small", "medium", "large");
  }

  private static FleetModel model(String name) {
    return (FleetModel) Cases.load(name).problem();
  }

  private static <T> List<T> each(List<FleetModel> models, Function<FleetModel, T> trait) {
    return models.stream().map(trait).toList();
  }

  @Test
  void everyJvmGeneratesTheSameText() throws NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    Stream.concat(defaultSuite().stream(), names("suite@42", "tiny").stream())
        .forEach(name -> digest.update(Suite.text(name).getBytes(UTF_8)));

    assertThat(Suite.VERSION + ": " + HexFormat.of().formatHex(digest.digest()))
        .as(
            "a change to the generator needs a new version and new optima; see"
                + " docs/how-to/extend.md")
        .isEqualTo("2: 3ab3a6a0440db688f5a2a56374b61bc319de582adf07f529e1c4ef77c346d859");
  }

  @Test
  void everyJvmGeneratesTheSameDepots() throws NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    Stream.concat(names("suite", "depots").stream(), Stream.of("suite/sessions-100"))
        .forEach(name -> digest.update(Suite.text(name).getBytes(UTF_8)));

    assertThat(HexFormat.of().formatHex(digest.digest()))
        .isEqualTo("4e536f6b37bbcba0eb69b593caa9a6d07659c7213e02b6fd72181b9eecb32e4a");
    assertThat(model("suite/sessions-100").scenario().sessions().orElseThrow().totalEnergyKwh())
        .isEqualTo(1654.447850561165);
  }

  @Test
  void depotsAreValidOnEverySeed() {
    List<FleetModel> models = names("suite@3", "depots").stream().map(SuiteTest::model).toList();

    assertThat(models).filteredOn(model -> model.scenario().hasGroups()).hasSize(12);
    assertThat(models).filteredOn(model -> model.scenario().sessions().isPresent()).hasSize(12);
  }

  @Test
  void aTierNamesItsInstances() {
    assertThat(defaultSuite()).hasSize(126).doesNotHaveDuplicates().contains("suite/small-07");
    assertThat(Suite.instances("suite@42/large/"))
        .startsWith("suite@42/large-01")
        .endsWith("suite@42/large-12");
    assertThat(Suite.instances("suite@1/small-7")).containsExactly("suite/small-07");
    assertThat(Cases.bundledNames()).noneMatch(Suite::claims);
  }

  @Test
  void anInstanceIsRefinedAndChangedLikeAnyCase() {
    FleetModel changed =
        (FleetModel) Cases.load("suite/small-07", 2, Map.of("socCells", "30")).problem();

    assertThat(changed.name()).isEqualTo("suite/small-07");
    assertThat(changed.steps()).isEqualTo(2 * model("suite/small-07").steps());
    assertThat(changed.cells()).isEqualTo(60);
  }

  @Test
  void anotherSeedGivesOtherInstances() {
    assertThat(
            Stream.of("suite", "suite@0", "suite@2", "suite@999999999999999999")
                .flatMap(suite -> names(suite, "tiny").stream())
                .map(name -> Suite.text(name).replace(name, "")))
        .hasSize(120)
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"suite", "suite@2"})
  void variesWhatUsersVary(String suite) {
    List<String> names = names(suite, "small", "medium");
    List<FleetModel> models = names.stream().map(SuiteTest::model).toList();
    List<String> texts = names.stream().map(Suite::text).toList();

    assertThat(each(models, m -> m.scenario().horizonHours())).contains(6.0, 24.0, 168.0);
    assertThat(each(models, m -> m.scenario().stepSeconds())).contains(300.0, 900.0, 3600.0);
    assertThat(each(models, FleetModel::cells)).contains(20, 50, 200);
    assertThat(each(models, FleetModel::modes)).containsOnly(2, 3, 4, 5);
    assertThat(each(models, FleetModel::problemClass))
        .containsOnly(ProblemClass.LP, ProblemClass.QP, ProblemClass.SOCP);
    assertThat(
            models.stream()
                .flatMap(m -> m.scenario().groups().stream())
                .flatMap(group -> group.switches().stream())
                .map(Scenarios::cost))
        .contains(0.0)
        .anyMatch(cost -> cost > 0 && cost < 1e-3)
        .anyMatch(cost -> cost > 10);
    assertThat(texts)
        .anyMatch(text -> text.matches("(?s).*\"pricePerKwh\": 0\\.0.*"))
        .anyMatch(text -> text.matches("(?s).*\"pricePerKwh\": [^\n]*, -[0-9].*"))
        .anyMatch(text -> text.matches("(?s).*\"pricePerKwh\": [^\n]*, [0-9]{3}[.\\]].*"));
    for (String feature :
        List.of(
            "\"v2g\"",
            "\"maxShare\"",
            "\"maxKw\"",
            "\"minKw\"",
            "\"baseLoadKw\"",
            "\"targetShare\"",
            "\"targetKw\"",
            "\"finalDistribution\"",
            "\"paper\"",
            "\"applied\"",
            "day and night",
            "noisy",
            "loose",
            "barely feasible",
            "cannot be met")) {
      assertThat(texts.stream().filter(text -> text.contains(feature)).count())
          .as(feature)
          .isBetween(7L, texts.size() - 7L);
    }
  }

  @Test
  void theStoredStatusIsTheOneThatAnInstanceWasBuiltFor() {
    for (String name : names("suite", "tiny", "small")) {
      assertThat(Cases.load(name).storedOptimum().orElseThrow().status())
          .as(name)
          .isEqualTo(
              Suite.text(name).contains("cannot be met") ? Status.INFEASIBLE : Status.OPTIMAL);
    }
  }

  @Test
  void anOptimumBelongsToTheContentAndTheGrid(@TempDir Path folder) throws IOException {
    String name = "suite/small-07";
    Path copy = Files.writeString(folder.resolve("copy.json"), "// mine\n" + Suite.text(name));

    assertThat(Cases.load(copy.toString()).storedOptimum())
        .isPresent()
        .isEqualTo(Cases.load(name).storedOptimum());
    assertThat(Cases.load(name, 2).storedOptimum()).isEmpty();
    assertThat(Cases.load(name, 1, Map.of("pricePerKwh", "1")).storedOptimum()).isEmpty();
    assertThat(Cases.load("suite@2/small-07").storedOptimum()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          suite | The tiers are "tiny", "small", "medium"
          suite/smal-07 | Did you mean "small"?
          suite/huge | has no tier "huge". The tiers are
          suite/small | a tier of 48 cases, which only a study or bench takes
          suite/small-00 | Give a number from 01 to 48
          suite/small-49 | Give a number from 01 to 48
          suite/large-99999999999 | Give a number from 01 to 12
          suite/sessions | give the number of sessions
          suite/sessions-1000001 | to 1000000
          suite/tiny-x | has no instance "x"
          suite@/tiny-01 | the suite's seed is ""
          suite@-1/tiny-01 | Give a whole number
          suite@1.5/tiny-01 | Give a whole number
          suite@99999999999999999999/tiny-01 | at most 18 digits
          suite/mine.json | there is no such file or bundled case
          """)
  void explainsAWrongName(String name, String message) {
    assertThatThrownBy(() -> Cases.load(name))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(name)
        .hasMessageContaining(message);
  }
}
