package org.fleetproof.solvers.internal.hosting.outside;

import java.util.Locale;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.solvers.internal.conic.StandardForm;

/** The formats in which an outside solver can get a problem: a registration's {@code input}. */
public enum InputFormat {
  /** The standard form in JSON, with any quadratic objective turned into a cone. */
  CONIC(ProblemClass.SOCP),
  /** The standard form in JSON, with its quadratic objective. */
  CONIC_QUADRATIC(ProblemClass.SOCP),
  CBF(ProblemClass.SOCP),
  MPS(ProblemClass.LP),
  QPS(ProblemClass.QP),
  /** A fleet's chain, in place of its matrix. */
  FLEET(ProblemClass.SOCP);

  final ProblemClass widestClass;

  InputFormat(ProblemClass widestClass) {
    this.widestClass = widestClass;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Exchange exchange(Problem problem) {
    return switch (this) {
      case CONIC ->
          new ConicExchange(problem.program(), StandardForm.withLinearObjective(problem.program()));
      case CONIC_QUADRATIC ->
          new ConicExchange(problem.program(), StandardForm.of(problem.program()));
      case CBF, MPS, QPS -> new MatrixExchange(problem, label());
      case FLEET -> new FleetExchange((FleetModel) problem);
    };
  }
}
