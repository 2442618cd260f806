package org.fleetproof.model.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.testing.Scenarios;
import org.junit.jupiter.api.Test;

class FleetModelTest {
  private static Scenario.Builder oneMode(Curve rate, int cells) {
    return Scenario.builder("one")
        .grid(1, 3600, cells)
        .fleet(Fleet.of(1, List.of(new Band("only", 0.2, 0.6, 1))))
        .addMode(Mode.of("only", Curve.constant(1), rate));
  }

  @Test
  void bandsDoNotLeakOverAFace() {
    double[] shares = Scenarios.initialShares(FleetModel.of(Scenarios.peakPricing()));
    for (int state = 0; state < shares.length; state++) {
      assertThat(shares[state]).isEqualTo(state >= 4 && state < 12 ? 0.125 : 0);
    }
  }

  @Test
  void listedVehiclesFallIntoTheirCells() {
    Scenario scenario =
        oneMode(Curve.constant(0), 100)
            .fleet(Fleet.listed("only", new double[] {0.29, 0.57, 1, 0}))
            .build();
    double[] shares = Scenarios.initialShares(FleetModel.of(scenario));
    assertThat(IntStream.range(0, 100).filter(cell -> shares[cell] == 0.25))
        .containsExactly(0, 29, 57, 99);
  }

  @Test
  void aStepTakesTheMeanOfASeries() {
    Grid grid = new Grid(2, 2, 1);
    assertThat(grid.mean(Series.steps(new double[][] {{0, 1}, {0.25, 5}}), 0)).isEqualTo(4);
    assertThat(grid.mean(Series.points(new double[][] {{0.5, 0}, {1.5, 4}}), 1)).isEqualTo(3.5);
  }

  @Test
  void substepsMultiplyTogether() {
    Transport transport =
        FleetModel.of(oneMode(Curve.constant(0.15), 10).build())
            .chain()
            .blocks()
            .get(0)
            .transport(0);
    assertThat(transport.substeps()).isEqualTo(2);
    DMatrixSparseCSC whole = transport.matrix();
    assertThat(whole.get(3, 3)).isCloseTo(0.0625, within(1e-15));
    assertThat(whole.get(4, 3)).isCloseTo(0.375, within(1e-15));
    assertThat(whole.get(5, 3)).isCloseTo(0.5625, within(1e-15));
    assertThat(whole.get(9, 9)).isEqualTo(1);
  }

  @Test
  void aCourantNumberOfOneNeedsNoSubstepAndLeavesNothingBehind() {
    Transport transport =
        FleetModel.of(Scenarios.peakPricing(), 3).chain().blocks().get(0).transport(1);
    assertThat(transport.substeps()).isEqualTo(1);
    assertThat(transport.stay(10)).isZero();
  }

  @Test
  void aDivergingRateEmptiesACellBothWays() {
    Curve rate = Curve.points(new double[][] {{0.4, -0.04}, {0.5, 0.03}});
    Transport transport =
        FleetModel.of(oneMode(rate, 10).build()).chain().blocks().get(0).transport(0);
    assertThat(transport.down(4)).isCloseTo(0.4, within(1e-15));
    assertThat(transport.up(4)).isCloseTo(0.3, within(1e-15));
    assertThat(transport.down(0)).isZero();
  }

  @Test
  void theClassIsKnownWithoutTheMatrixAndAgreesWithIt() {
    Map<ProblemClass, Scenario> cases =
        Map.of(
            ProblemClass.LP,
            Scenarios.linearPricing(),
            ProblemClass.QP,
            Scenarios.quadraticTracking(),
            ProblemClass.SOCP,
            Scenarios.peakPricing());
    cases.forEach(
        (expected, scenario) -> {
          FleetModel model = FleetModel.of(scenario);
          assertThat(model.problemClass()).isEqualTo(expected);
          assertThat(model.program().problemClass()).isEqualTo(expected);
          assertThat(model.program()).isSameAs(model.program());
        });
  }

  @Test
  void unreachableCellsHaveNoColumn() {
    FleetModel model = FleetModel.of(Scenarios.peakPricing());
    MatrixLayout layout = model.layout();
    List<Stage> stages = model.chain().stages();
    assertThat(layout.stayColumn(stages.get(0), 3)).isEqualTo(-1);
    assertThat(layout.stayColumn(stages.get(1), 3)).isNotNegative();
    assertThat(layout.stayColumn(stages.get(1), 20 + 4)).isEqualTo(-1);
    assertThat(layout.stayColumn(stages.get(1), 20 + 12)).isNotNegative();
  }

  @Test
  void everyRowAndColumnHasItsOwnName() {
    for (int seed = 0; seed < 20; seed++) {
      FleetModel model = FleetModel.of(Scenarios.random(seed));
      ConicProgram program = model.program();
      assertThat(program.columns()).isEqualTo(model.layout().columns());
      assertThat(program.rows()).isEqualTo(model.layout().rows());
      assertThat(IntStream.range(0, program.columns()).mapToObj(program::columnName).distinct())
          .hasSize(program.columns());
      assertThat(IntStream.range(0, program.rows()).mapToObj(program::rowName).distinct())
          .hasSize(program.rows());
    }
    FleetModel model = FleetModel.of(Scenarios.peakPricing());
    assertThat(
            model
                .program()
                .columnName(model.layout().flowColumn(model.chain().stages().get(7), 1, 9)))
        .isEqualTo("flow_7_1_9");
    assertThat(model.program().rowName(model.layout().firstRow(3))).isEqualTo("max_share_3_1");
  }

  @Test
  void aHugeGridIsRefusedBeforeItIsBuilt() {
    assertThatThrownBy(() -> FleetModel.of(Scenarios.peakPricing(), Integer.MAX_VALUE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a smaller --refine");
  }

  @Test
  void aMultiplierStepObeysMoreausIdentity() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      RowCost cost =
          new QuadraticCost(
              random.nextInt(3),
              random.nextDouble(),
              random.nextBoolean() ? 0.2 : Double.NEGATIVE_INFINITY,
              random.nextBoolean() ? 0.7 : Double.POSITIVE_INFINITY);
      double start = random.nextGaussian();
      double u = random.nextDouble();
      double stiffness = Math.exp(random.nextGaussian());
      double point = cost.prox(u + stiffness * start, stiffness);
      double next = cost.multiplierStep(start, u, stiffness);
      assertThat(next).isCloseTo(start + (u - point) / stiffness, within(1e-12));
      assertThat(cost.value(point) + cost.conjugate(next)).isCloseTo(next * point, within(1e-11));
    }
  }
}
