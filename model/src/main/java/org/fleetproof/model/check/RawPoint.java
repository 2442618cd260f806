package org.fleetproof.model.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.MatrixLayout;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;

/** The faults of a solver's point as it was handed in, before any roll-out. All in shares. */
final class RawPoint {
  private final FleetModel model;
  private final double tolerance;
  private final List<Finding> findings = new ArrayList<>();
  private double residual;

  private RawPoint(FleetModel model, double tolerance) {
    this.model = model;
    this.tolerance = tolerance;
  }

  /** Why the answer holds no point that can be rolled out, if it does not. */
  static Optional<String> whyMalformed(FleetModel model, Answer answer) {
    Optional<double[]> given = answer.x();
    if (given.isPresent()) {
      double[] x = given.get();
      if (x.length != model.unknowns()) {
        return Optional.of(
            "x has " + x.length + " entries, but the model has " + model.unknowns() + " columns");
      }
      return IntStream.range(0, x.length)
          .filter(column -> !Double.isFinite(x[column]))
          .mapToObj(column -> model.program().columnName(column) + " is " + x[column])
          .findFirst();
    }
    if (answer.policy().isEmpty()) {
      return Optional.of("it gives no point");
    }
    return answer.policy().get().fits(model)
        ? Optional.empty()
        : Optional.of("the policy is for another grid");
  }

  /** Measures a well-formed x on the matrix: mass, dynamics, signs and cones. */
  static RawPoint ofColumns(FleetModel model, double[] x, double tolerance) {
    RawPoint point = new RawPoint(model, tolerance);
    point.measureMass(x);
    ConicProgram program = model.program();
    double[] values = program.rowValues(x);
    point.measure(
        program.rows(),
        row -> Math.max(program.rowLower(row) - values[row], values[row] - program.rowUpper(row)),
        (row, amount) -> "row " + program.rowName(row) + " is off by " + amount);
    point.measure(
        x.length,
        column -> program.columnLower(column) - x[column],
        (column, amount) -> program.columnName(column) + " is " + amount + " below 0");
    List<Cone> cones = program.cones();
    point.measure(
        cones.size(),
        cone -> cones.get(cone).distance(values),
        (cone, amount) ->
            program.rowName(cones.get(cone).firstRow()) + " is " + amount + " outside its cone");
    return point;
  }

  /** Measures how far a policy's chances are from being chances. NaN if one is not a number. */
  static RawPoint ofPolicy(FleetModel model, Policy policy, double tolerance) {
    RawPoint point = new RawPoint(model, tolerance);
    Stage worstStage = model.chain().stages().get(0);
    int worstState = 0;
    for (Stage stage : model.chain().stages()) {
      double[] excess = excess(stage, policy);
      for (int state = 0; state < excess.length && !Double.isNaN(point.residual); state++) {
        if (!(excess[state] <= point.residual)) {
          point.residual = Double.isFinite(excess[state]) ? excess[state] : Double.NaN;
          worstStage = stage;
          worstState = state;
        }
      }
    }
    if (!(point.residual <= tolerance)) {
      int cells = worstStage.block().cells();
      String place =
          "a chance to leave mode "
              + worstStage.block().modeName(worstState / cells)
              + " in cell "
              + worstState % cells
              + " at "
              + LimitWording.clock(model, worstStage.step());
      point.findings.add(
          Double.isNaN(point.residual)
              ? new Finding(Finding.Kind.MALFORMED, place + " is not a number")
              : new Finding(
                  Finding.Kind.RESIDUAL,
                  place
                      + " is "
                      + Numbers.rough(point.residual)
                      + " outside 0 to 1, alone or with the others"));
    }
    return point;
  }

  /** For each state, how far its chances fall below 0 or add up to more than 1. */
  private static double[] excess(Stage stage, Policy policy) {
    Block block = stage.block();
    double[] total = new double[block.states()];
    double[] negative = new double[block.states()];
    double[] chances = new double[block.cells()];
    for (int arc = 0; arc < stage.arcs(); arc++) {
      policy.chances().copy(stage, arc, chances);
      int offset = block.from(arc) * block.cells();
      for (int cell = 0; cell < chances.length; cell++) {
        total[offset + cell] += chances[cell];
        negative[offset + cell] += Math.max(0, -chances[cell]);
      }
    }
    for (int state = 0; state < total.length; state++) {
      total[state] = Math.max(total[state] - 1, negative[state]);
    }
    return total;
  }

  /** The worst fault. */
  double residual() {
    return residual;
  }

  /** The worst fault of each kind that exceeds the tolerance. */
  List<Finding> findings() {
    return findings;
  }

  private void measureMass(double[] x) {
    MatrixLayout layout = model.layout();
    List<Stage> stages = model.chain().stages();
    double[] surplus = new double[stages.size()];
    double arrived = 0;
    for (Stage stage : stages) {
      arrived = (stage.isFirst() ? 0 : arrived) + stage.inflow().total();
      surplus[stage.index()] = -layout.scale() * arrived;
    }
    layout.forEachNode(
        (stage, state) -> {
          int cells = stage.block().cells();
          surplus[stage.index()] += x[layout.stayColumn(stage, state)];
          for (int arc : stage.choices(state / cells)) {
            surplus[stage.index()] += x[layout.flowColumn(stage, arc, state % cells)];
          }
        });
    measure(
        Finding.Kind.MASS,
        surplus.length,
        index -> Math.abs(surplus[index]),
        (index, amount) ->
            amount
                + " of the fleet is "
                + (surplus[index] < 0 ? "lost" : "gained")
                + " by "
                + LimitWording.clock(model, stages.get(index).step()));
  }

  private void measure(int count, IntToDoubleFunction excess, Wording wording) {
    measure(Finding.Kind.RESIDUAL, count, excess, wording);
  }

  private void measure(Finding.Kind kind, int count, IntToDoubleFunction excess, Wording wording) {
    double worst = 0;
    int where = 0;
    for (int index = 0; index < count; index++) {
      double shares = excess.applyAsDouble(index) / model.layout().scale();
      if (shares > worst) {
        worst = shares;
        where = index;
      }
    }
    residual = Math.max(residual, worst);
    if (worst > tolerance) {
      findings.add(new Finding(kind, wording.of(where, Numbers.rough(worst))));
    }
  }

  private interface Wording {
    String of(int index, String amount);
  }
}
