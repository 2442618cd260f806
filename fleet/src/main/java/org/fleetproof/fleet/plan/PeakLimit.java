package org.fleetproof.fleet.plan;

import java.util.List;
import org.fleetproof.model.discrete.Couplings;
import org.fleetproof.model.discrete.SoftLimit;

/**
 * A soft limit on several rows, as the demand charge is. The planner takes it for a hard limit at a
 * <em>level</em> that it may move, and pays for.
 */
final class PeakLimit {
  final int[] rows;

  /** What the fleet pays for each unit of the level. */
  final double price;

  private final FleetRow[] all;
  private double level;
  private boolean pinned;

  private PeakLimit(SoftLimit limit, FleetRow[] all) {
    this.all = all;
    rows = limit.rows();
    price = limit.price();
  }

  /** A soft limit on one row is just that row's cost. */
  static List<PeakLimit> all(Couplings couplings, FleetRow[] rows) {
    return couplings.softLimits().stream()
        .filter(limit -> limit.rows().length > 1)
        .map(limit -> new PeakLimit(limit, rows))
        .toList();
  }

  double level() {
    return level;
  }

  /** Whether its level is on trial, and so does not follow the prices. */
  boolean isPinned() {
    return pinned;
  }

  void pin(double trial) {
    moveTo(trial);
    pinned = true;
  }

  void moveTo(double newLevel) {
    level = Math.max(0, newLevel);
    for (int row : rows) {
      all[row].giveWay(level);
    }
  }

  /** The least level at which these sums keep it. */
  double reached(double[] sums) {
    double reached = 0;
    for (int row : rows) {
      reached = Math.max(reached, all[row].overrun(sums[row]));
    }
    return reached;
  }
}
