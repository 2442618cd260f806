package org.fleetproof.compare.study.run;

import java.util.ArrayList;
import java.util.List;
import org.fleetproof.compare.study.analysis.Observation;
import org.fleetproof.compare.study.plan.Plan;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.store.Store;

/**
 * What stores hold of a plan, without running anything.
 *
 * @param observations the runs that have a result, which may be a crash, in the plan's order
 * @param missing the runs that have none
 */
public record Gathering(List<Observation> observations, List<PlannedRun> missing) {
  /** Copies the plan's results from the other stores into the first, and reads them from there. */
  public static Gathering of(Plan plan, Store store, List<Store> others) {
    Gathering gathering = new Gathering(new ArrayList<>(), new ArrayList<>());
    for (PlannedRun run : plan.runs()) {
      for (Store other : others) {
        other.find(run.key()).ifPresent(result -> store.save(run.key(), run.label(), result));
      }
      store
          .find(run.key())
          .ifPresentOrElse(
              result -> gathering.observations.add(new Observation(run, result)),
              () -> gathering.missing.add(run));
    }
    return gathering;
  }
}
