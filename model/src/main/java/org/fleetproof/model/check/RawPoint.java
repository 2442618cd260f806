package org.fleetproof.model.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.MatrixLayout;
import org.fleetproof.model.discrete.Policy;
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
      if (x.length != model.layout().columns()) {
        return Optional.of(
            "x has "
                + x.length
                + " entries, but the model has "
                + model.layout().columns()
                + " columns");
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
    int cells = model.cells();
    double[] total = new double[model.states()];
    double[] negative = new double[model.states()];
    int worstStep = 0;
    int worstState = 0;
    for (int step = 0; step < model.steps() && !Double.isNaN(point.residual); step++) {
      Arrays.fill(total, 0);
      Arrays.fill(negative, 0);
      for (int arc = 0; arc < model.arcs().size(); arc++) {
        int offset = model.arcs().get(arc).from() * cells;
        for (int cell = 0; cell < cells; cell++) {
          double chance = policy.chance(step, arc, cell);
          total[offset + cell] += chance;
          negative[offset + cell] += Math.max(0, -chance);
        }
      }
      for (int state = 0; state < total.length && !Double.isNaN(point.residual); state++) {
        double excess = Math.max(total[state] - 1, negative[state]);
        if (!(excess <= point.residual)) {
          point.residual = Double.isFinite(excess) ? excess : Double.NaN;
          worstStep = step;
          worstState = state;
        }
      }
    }
    if (!(point.residual <= tolerance)) {
      String place =
          "a chance to leave mode "
              + LimitWording.modeName(model, worstState / cells)
              + " in cell "
              + worstState % cells
              + " at "
              + LimitWording.clock(model, worstStep);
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
    double[] mass = new double[model.steps() + 1];
    for (int step = 0; step < mass.length; step++) {
      for (int state = 0; state < model.states(); state++) {
        int column = layout.stayColumn(step, state);
        mass[step] += column < 0 ? 0 : x[column];
      }
      for (int arc = 0; step < model.steps() && arc < model.arcs().size(); arc++) {
        for (int cell = 0; cell < model.cells(); cell++) {
          int column = layout.flowColumn(step, arc, cell);
          mass[step] += column < 0 ? 0 : x[column];
        }
      }
    }
    measure(
        Finding.Kind.MASS,
        mass.length,
        step -> Math.abs(mass[step] - layout.scale()),
        (step, amount) ->
            amount
                + " of the fleet is "
                + (mass[step] < layout.scale() ? "lost" : "gained")
                + " by "
                + LimitWording.clock(model, step));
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
