package org.fleetproof.solvers.internal.sweep;

import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.solvers.SolveContext;

/**
 * What a {@link Method} begins with.
 *
 * @param response the multipliers to start from, not yet swept
 * @param costScale the size of what one step can gain or cost a vehicle, in money. Step sizes start
 *     from it, so that a solve takes the same course in any currency
 */
public record Start(
    FleetModel model,
    Sweep sweep,
    Curvature curvature,
    StoppingRule rule,
    Response response,
    boolean isWarm,
    double costScale) {
  static Start of(FleetModel model, SolveContext context, int threads) {
    Sweep sweep = new Sweep(model);
    Response response = new Response(model);
    boolean isWarm =
        context
            .settings()
            .warmStart()
            .map(answer -> response.startFrom(answer, sweep))
            .orElse(false);
    return new Start(
        model,
        sweep,
        new Curvature(sweep, threads),
        new StoppingRule(sweep, context),
        response,
        isWarm,
        model.costScale());
  }
}
