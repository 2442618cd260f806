package org.fleetproof.solvers.internal.hosting.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.SerializationUtils;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.testing.Scenarios;
import org.junit.jupiter.api.Test;

class ProblemCopyTest {
  private static Problem copy(Problem problem) {
    return SerializationUtils.roundtrip(ProblemCopy.of(problem)).problem();
  }

  /** Everything that a solver can read of a program. */
  private static List<Object> content(ConicProgram program) {
    List<Object> all =
        new ArrayList<>(
            List.of(program.name(), program.constant(), program.maximises(), program.cones()));
    for (int j = 0; j < program.columns(); j++) {
      all.add(
          List.of(
              program.columnName(j),
              program.cost(j),
              program.columnLower(j),
              program.columnUpper(j)));
    }
    for (int i = 0; i < program.rows(); i++) {
      all.add(
          List.of(
              program.rowName(i), program.rowOffset(i), program.rowLower(i), program.rowUpper(i)));
    }
    for (DMatrixSparseCSC matrix : List.of(program.matrix(), program.quadratic())) {
      matrix
          .createCoordinateIterator()
          .forEachRemaining(e -> all.add(List.of(e.row, e.col, e.value)));
    }
    return all;
  }

  @Test
  void copiesRandomFleetsAndTheirMatricesExactly() {
    for (long seed = 0; seed < 40; seed++) {
      FleetModel model = FleetModel.of(Scenarios.random(seed), 1 + (int) (seed % 2));
      FleetModel copied = (FleetModel) copy(model);
      List<Object> expected = content(model.program());
      assertThat(content(copied.program()).equals(expected)).as("fleet %d", seed).isTrue();
      assertThat(content(copy(model.program()).program()).equals(expected))
          .as("matrix %d", seed)
          .isTrue();
    }
  }

  @Test
  void copiesEveryFieldOfAScenario() {
    Series steps = Series.steps(new double[][] {{0, 0.1}, {1, 0.3}, {2.5, 0.2}});
    Scenario scenario =
        Scenarios.signalTracking().toBuilder()
            .description("w\u00f6rds")
            .start(ZonedDateTime.parse("2025-03-30T01:00+01:00[Europe/Paris]"))
            .fleet(Fleet.listed("spare", new double[] {0.2, 0.4}))
            .addMode(Mode.of("spare", Curve.constant(1), Curve.constant(0)).withNominalShare(steps))
            .site(Site.unlimited().withBaseLoadKw(steps).withTracking(steps, Series.constant(2)))
            .build();
    assertThat(((FleetModel) copy(FleetModel.of(scenario))).scenario())
        .usingRecursiveComparison()
        .isEqualTo(scenario);
  }

  @Test
  void sendsAChangedModelAsItsMatrix() {
    FleetModel changed = FleetModel.of(Scenarios.random(1)).feasibility(Map.of());
    assertThat(ProblemCopy.isFaithful(changed)).isFalse();
    assertThat(content(copy(changed).program()).equals(content(changed.program()))).isTrue();
  }
}
