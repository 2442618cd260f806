package org.fleetproof.fleet.dispatch;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.Battery;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Grid;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Mode;

/**
 * The two yardsticks, which know no prices and no policy. A vehicle charges as fast as it may until
 * it has enough, and then rests. Charge on arrival ignores the limits. Least laxity first hands out
 * the room within them anew in each step, by {@link Urgency}.
 */
public final class EagerRule implements Rule {
  private final boolean withinLimits;
  private final Habit[] habits;

  /** What the vehicles of one block do. */
  private static final class Habit {
    final int[] towardsRest;
    final int[] towardsCharging;

    /** By the steps left: the charge from which resting still meets the goal. */
    final double[] enough;

    Habit(Plans schedule, Block block) {
      List<Mode> modes = block.group().modes();
      Grid grid = block.grid();
      Comparator<Integer> calmest =
          Comparator.<Integer>comparingDouble(m -> Math.abs(mean(modes.get(m).powerKw(), grid)))
              .thenComparingDouble(m -> Math.abs(mean(modes.get(m).socPerHour(), grid)));
      towardsRest = schedule.routes(block).firstSwitchTowards(calmest);
      towardsCharging =
          schedule
              .routes(block)
              .firstSwitchTowards(
                  Comparator.comparingDouble(m -> -mean(modes.get(m).socPerHour(), grid)));
      int rest = IntStream.range(0, modes.size()).boxed().min(calmest).orElseThrow();
      enough = new double[block.endStep() - block.firstStep() + 1];
      enough[0] = Urgency.goal(block.group());
      for (int left = 1; left < enough.length; left++) {
        double later = enough[left - 1];
        enough[left] = Battery.least(soc -> schedule.after(block, rest, soc) >= later);
      }
    }
  }

  public EagerRule(Plans schedule, boolean withinLimits) {
    this.withinLimits = withinLimits;
    habits =
        schedule.model().chain().blocks().stream()
            .map(block -> new Habit(schedule, block))
            .toArray(Habit[]::new);
  }

  /** A whole schedule by one of the two rules. */
  public static Plans plans(FleetModel model, Arrivals fleet, boolean withinLimits) {
    Plans plans = new Plans(model, fleet);
    DispatchState.run(plans, new EagerRule(plans, withinLimits));
    return plans;
  }

  private static double mean(Curve curve, Grid grid) {
    return IntStream.range(0, grid.cells()).mapToDouble(c -> curve.at(grid.centre(c))).sum()
        / grid.cells();
  }

  @Override
  public void decide(DispatchState state) {
    for (int vehicle : state.present()) {
      state.move(vehicle, habit(state, vehicle).towardsRest[state.previous(vehicle)]);
    }
    for (int vehicle : state.byUrgency()) {
      double enough = habit(state, vehicle).enough[state.block(vehicle).endStep() - state.step()];
      if (state.soc(vehicle) < enough - Plans.LIMIT_ROUNDING / 2) {
        state.move(vehicle, fastest(state, vehicle));
      }
    }
    if (withinLimits) {
      Enforcement.enforce(state);
    }
  }

  private Habit habit(DispatchState state, int vehicle) {
    return habits[state.block(vehicle).index()];
  }

  private int fastest(DispatchState state, int vehicle) {
    int fastest = state.chosen(vehicle);
    for (int mode : state.choices(vehicle)) {
      if (state.after(vehicle, mode) > state.after(vehicle, fastest)
          && fits(state, vehicle, mode)) {
        fastest = mode;
      }
    }
    int onTheWay = habit(state, vehicle).towardsCharging[state.previous(vehicle)];
    boolean charges = state.after(vehicle, fastest) > state.soc(vehicle);
    return !charges && fits(state, vehicle, onTheWay) ? onTheWay : fastest;
  }

  private boolean fits(DispatchState state, int vehicle, int mode) {
    return !withinLimits || state.addedExcess(vehicle, mode) <= 0;
  }
}
