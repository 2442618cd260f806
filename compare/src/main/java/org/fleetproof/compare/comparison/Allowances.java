package org.fleetproof.compare.comparison;

import java.util.List;
import org.fleetproof.model.discrete.FleetModel;

/** Compares optimal policies on one fleet. */
final class Allowances {
  private Allowances() {}

  static List<Agreement> compare(FleetModel model, List<ComparedRun> runs) {
    return List.of();
  }
}
