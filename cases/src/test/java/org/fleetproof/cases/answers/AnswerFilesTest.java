package org.fleetproof.cases.answers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.internal.casefile.BundledCases;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnswerFilesTest {
  @TempDir Path folder;

  private FleetModel fleet(String idleName) throws IOException {
    String text = BundledCases.text("linear-pricing").replace("\"idle\"", '"' + idleName + '"');
    return (FleetModel)
        Cases.load(Files.writeString(folder.resolve("case.json"), text).toString()).problem();
  }

  private static List<Double> chances(FleetModel model, Policy policy) {
    List<Double> all = new ArrayList<>();
    Policy.of(model, (step, arc, cell) -> all.add(policy.chance(step, arc, cell)) ? 0 : 1);
    return all;
  }

  @ParameterizedTest
  @ValueSource(strings = {"idle", "=1+1", "a,b; \\\"c\\\"", "12", "n/a"})
  void aPolicySurvivesItsTable(String mode) throws IOException {
    FleetModel model = fleet(mode);
    Random random = new Random(3);
    Policy policy = Policy.of(model, (step, arc, cell) -> Math.pow(random.nextDouble(), 9));
    Path file = folder.resolve("policy.csv");
    PolicyFiles.write(model, policy, file);

    assertThat(Files.readString(file)).doesNotContain(",=");
    assertThat(chances(model, PolicyFiles.read(model, file))).isEqualTo(chances(model, policy));
  }

  @ParameterizedTest
  @ValueSource(strings = {"suite/depots-01", "suite/sessions-12"})
  void aPolicyOfGroupsOrSessionsSurvivesItsTable(String name) throws IOException {
    FleetModel model = (FleetModel) Cases.load(name).problem();
    Random random = new Random(3);
    Policy policy = Policy.of(model, (step, arc, cell) -> random.nextDouble());
    Path file = folder.resolve("policy.csv");
    PolicyFiles.write(model, policy, file);

    assertThat(Files.readAllLines(file))
        .hasSize(1 + chances(model, policy).size())
        .startsWith("step,hour,group,from,to,cell,soc,chance");
    assertThat(chances(model, PolicyFiles.read(model, file))).isEqualTo(chances(model, policy));
  }

  @ParameterizedTest
  @CsvSource({"van,30,no such group", "vans,29,from 30 to 41 for this group"})
  void refusesARowOutsideAGroup(String group, int step, String reason) throws IOException {
    FleetModel model = (FleetModel) Cases.load("suite/depots-01").problem();
    Path file =
        Files.writeString(
            folder.resolve("p.csv"),
            "step,group,from,to,cell,chance\n" + step + "," + group + ",idle,slow,1,0.5\n");
    assertThatThrownBy(() -> PolicyFiles.read(model, file))
        .hasMessageContainingAll("line 2", reason);
  }

  @Test
  void aTableFromASpreadsheetMayLeaveOutZeros() throws IOException {
    FleetModel model = fleet("idle");
    Path file =
        Files.writeString(
            folder.resolve("p.csv"), "\uFEFFCell;Step;From;To;Chance\r\n3;2;idle;charge;0,25\r\n");
    Policy policy = PolicyFiles.read(model, file);
    assertThat(policy.chance(2, 0, 3)).isEqualTo(0.25);
    assertThat(chances(model, policy)).filteredOn(chance -> chance != 0).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,idle,charge,1,0.075,0.5  | line 3 repeats
          40,idle,charge,1,0.075,0.5 | from 0 to 39
          1,idle,charge,1,0.0375,0.5 | cell 1 has its centre at 0.075
          1,idle,fast,1,0.075,0.5    | no switch from there to "fast"
          1,idle,charge,1,0.075,     | not a number
          """)
  void refusesATableThatDoesNotFit(String row, String reason) throws IOException {
    FleetModel model = fleet("idle");
    Path file =
        Files.writeString(
            folder.resolve("p.csv"),
            "step,from,to,cell,soc,chance\n0,idle,charge,1,0.075,0.5\n" + row + "\n");
    assertThatThrownBy(() -> PolicyFiles.read(model, file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("p.csv", reason);
  }
}
