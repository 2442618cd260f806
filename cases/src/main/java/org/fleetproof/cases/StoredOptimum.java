package org.fleetproof.cases;

import org.fleetproof.model.check.Status;

/**
 * A bundled case's answer on one grid, from a separate implementation and good to about 1e-7.
 *
 * @param status {@link Status#OPTIMAL} or {@link Status#INFEASIBLE}
 * @param value the optimum in money per vehicle; +∞ if the case is infeasible
 * @param confirmedBy the methods that agreed on it
 */
public record StoredOptimum(Status status, double value, String confirmedBy) {}
