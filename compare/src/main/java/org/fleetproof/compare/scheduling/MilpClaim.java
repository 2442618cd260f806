package org.fleetproof.compare.scheduling;

import org.fleetproof.compare.output.Text;
import org.fleetproof.model.check.Status;

/** What a MILP solver says of its schedule, which is no proof. */
public record MilpClaim(Status status, double claimedBound, double seconds) {
  public String sentence() {
    return switch (status) {
      case OPTIMAL -> "The MILP solver claims that this schedule is optimal.";
      case INFEASIBLE -> "The MILP solver claims that no schedule is within the limits.";
      default ->
          "The MILP solver stopped short"
              + (Double.isFinite(claimedBound)
                  ? ", and claims that none bills less than " + Text.money(claimedBound) + "."
                  : ".");
    };
  }
}
