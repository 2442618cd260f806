package org.fleetproof.model.simulation;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the site would do with a schedule's vehicles if it had no plan.
 *
 * @param onArrival each vehicle charges at once, whatever the limits
 * @param runnable that, if it breaks no limit; else least laxity first, if that breaks none
 */
public record Baseline(Outcome planned, Outcome onArrival, Optional<Outcome> runnable) {
  public static Baseline of(Outcome planned) {
    Roster roster = planned.schedule().roster();
    Outcome onArrival = roster.dispatch(Dispatch.ON_ARRIVAL);
    Outcome limited =
        onArrival.limitBreaches() == 0 ? onArrival : roster.dispatch(Dispatch.LEAST_LAXITY);
    return new Baseline(
        planned, onArrival, Optional.of(limited).filter(o -> o.limitBreaches() == 0));
  }

  /**
   * The money that the schedule saves for each vehicle. A penalty that the baseline pays is no
   * saving. Empty if there is no runnable baseline, if either bill is not what is really paid, or
   * if the schedule delivers less.
   */
  public OptionalDouble saving() {
    return runnable
        .filter(any -> planned.limitBreaches() == 0)
        .map(planned::savingOver)
        .orElse(OptionalDouble.empty());
  }
}
