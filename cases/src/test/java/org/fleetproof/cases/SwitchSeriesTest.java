package org.fleetproof.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.Feature;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ProblemClass;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SwitchSeriesTest {
  private final Depot depot = new Depot("2024-01-01T00:00Z", 2, 3600);

  @Test
  void eachStepTakesTheMeanOfBothSeries() {
    FleetModel model =
        depot
            .set("switches[0].cost", "{steps: [[0, 0.1], [1.5, 0.3]]}")
            .set("switches[0].rushCost", "{points: [[0, 0], [2, 7200]]}")
            .model();
    assertThat(model.features()).containsExactly(Feature.SWITCH_COST_SERIES);
    assertThat(model.chain().stages().get(0).cost(0)).isEqualTo(new ArcCost.Quadratic(0.1, 0.5));
    assertThat(model.chain().stages().get(1).cost(0)).isEqualTo(new ArcCost.Quadratic(0.2, 1.5));
    assertThat(model.problemClass()).isEqualTo(ProblemClass.SOCP);
  }

  @Test
  void aSeriesMayComeFromAFile(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("wear.csv"),
            "time,wear\n2024-01-01T00:00Z,0.05\n2024-01-01T01:00Z,0.07\n");
    FleetModel model = depot.set("switches[1].cost", Depot.file(file, "")).model();
    assertThat(model.chain().stages().get(1).cost(1).linear()).isEqualTo(0.07);
  }

  @Test
  void aSeriesThatNeverChangesIsANumber() {
    FleetModel model = depot.set("switches[0].cost", "{steps: [[0, 0.1], [1, 0.1]]}").model();
    assertThat(model.features()).isEmpty();
    assertThat(model.chain().stages().get(0).cost(0)).isEqualTo(new ArcCost.Quadratic(0.1, 0));
  }

  @Test
  void aNegativeValueIsRefusedByItsKey() {
    depot.set("switches[1].rushCost", "{steps: [[0, 5], [1, -2]]}");
    assertThatThrownBy(depot::model)
        .hasMessageContaining("switches[1].rushCost is -2. Give 0 or more.");
  }
}
