package org.fleetproof.solvers.internal.sweep;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.Feature;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.RowCost;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Admission;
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
  public final Set<Feature> features() {
    return EnumSet.complementOf(EnumSet.of(Feature.FLOW_COST));
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    return problem instanceof FleetModel
        ? Admission.unknownFeature(this, problem)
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
    double scale = model.chain().largestSwitchCost();
    for (Stage stage : model.chain().stages()) {
      for (List<Reading> readings : List.of(stage.before(), stage.after())) {
        for (Reading reading : readings) {
          scale = Math.max(scale, Math.abs(reading.price()) * reading.weights().largest());
        }
      }
    }
    for (CouplingRow row : model.rows()) {
      scale = Math.max(scale, 0.1 * secondDifference(row, model));
    }
    return scale > 0 ? scale : 1;
  }

  /** A row's second difference over its range: the weight, for a quadratic on a share. */
  private static double secondDifference(CouplingRow row, FleetModel model) {
    RowCost cost = row.cost();
    if (cost instanceof QuadraticCost quadratic) {
      return quadratic.weight() / (row.kind() == CouplingRow.Kind.DISTRIBUTION ? model.cells() : 1);
    }
    double reach = row.weights().largest();
    double change = Math.abs(cost.value(reach / 2) - cost.value(reach / 4));
    return Double.isFinite(change) ? 4 * change : 0;
  }
}
