package org.fleetproof.solvers.cp;

import java.util.Map;
import java.util.TreeMap;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.internal.Ranked;
import org.fleetproof.solvers.internal.sweep.Sweep;
import org.fleetproof.solvers.internal.sweep.SweepingSolver;
import org.fleetproof.solvers.internal.sweep.WorkingSet;

/** Chambolle-Pock on the coupling rows. It picks its own steps and stops on the certificate. */
@Ranked(rank = 20, fleets = Ranked.ANY)
public final class ChambollePockSolver extends SweepingSolver {
  private static final String METRIC = "metric";

  @Override
  public String name() {
    return "cp";
  }

  @Override
  public String description() {
    return "Chambolle-Pock on the coupling rows, with a sweep as its primal step";
  }

  @Override
  public Map<String, String> options() {
    Map<String, String> options = new TreeMap<>(super.options());
    options.put(METRIC, "dense or scalar (default: dense, where the rows fit the heap)");
    return options;
  }

  @Override
  protected Answer solve(FleetModel model, SolveContext context, int threads) {
    boolean fits = model.rows().size() <= WorkingSet.capacity();
    String kind = context.settings().options().getOrDefault(METRIC, fits ? "dense" : "scalar");
    Sweep sweep = new Sweep(model);
    double costScale = costScale(model);
    RowMetric metric =
        switch (kind) {
          case "dense" -> new DenseMetric(model, sweep, costScale, threads);
          case "scalar" -> new ScalarMetric(model);
          default ->
              throw new InputException("option metric is \"" + kind + "\". Give dense or scalar.");
        };
    return new Iteration(model, sweep, metric, new Balance(costScale), context).run();
  }
}
