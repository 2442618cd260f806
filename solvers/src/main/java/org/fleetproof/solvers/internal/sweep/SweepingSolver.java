package org.fleetproof.solvers.internal.sweep;

import java.util.Map;
import java.util.Optional;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.discrete.Arc;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.RowCost;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;

/** What the back ends that sweep have in common: they take fleet models and need no matrix. */
public abstract class SweepingSolver implements Solver {
  private static final String THREADS = "threads";

  @Override
  public Map<String, String> options() {
    return Map.of(
        THREADS, "the most threads to use (default: all cores); results do not depend on it");
  }

  @Override
  public final boolean readsMatrix() {
    return false;
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    return problem instanceof FleetModel
        ? Optional.empty()
        : Optional.of("it sweeps a fleet model, and this is a bare program");
  }

  @Override
  public final Answer solve(Problem problem, SolveContext context) {
    int cores = Runtime.getRuntime().availableProcessors();
    double threads = context.option(THREADS, cores);
    if (threads < 1 || threads != Math.rint(threads)) {
      throw new InputException(
          "option threads is " + Numbers.plain(threads) + ". Give a whole number from 1.");
    }
    return solve((FleetModel) problem, context, (int) Math.min(cores, threads));
  }

  protected abstract Answer solve(FleetModel model, SolveContext context, int threads);

  /**
   * The size of what one step can gain or cost a vehicle, in money. Step sizes start from it, so
   * that a solve takes the same course in any currency.
   */
  public static double costScale(FleetModel model) {
    double scale = 0;
    for (Arc arc : model.arcs()) {
      scale = Math.max(scale, arc.cost() + arc.rush());
    }
    for (int step = 0; step < model.steps(); step++) {
      scale =
          Math.max(
              scale,
              Math.abs(model.pricePerKwh(step))
                  * model.grid().stepHours()
                  * model.powerKw().largest());
    }
    for (CouplingRow row : model.rows()) {
      scale = Math.max(scale, 0.1 * bendOver(row, model));
    }
    return scale > 0 ? scale : 1;
  }

  /** A row's second difference over its range: the weight, for a quadratic on a share. */
  private static double bendOver(CouplingRow row, FleetModel model) {
    RowCost cost = row.cost();
    if (cost instanceof QuadraticCost quadratic) {
      return quadratic.weight() / (row.kind() == CouplingRow.Kind.DISTRIBUTION ? model.cells() : 1);
    }
    double reach = row.weights().largest();
    double change = Math.abs(cost.value(reach / 2) - cost.value(reach / 4));
    return Double.isFinite(change) ? 4 * change : 0;
  }
}
