package org.fleetproof.cases;

import org.fleetproof.model.check.Status;

/**
 * A case's answer on one grid, good to about 1e-7. A bundled case's comes from a separate
 * implementation, and that of an instance of the suite from a certified solve.
 *
 * @param status {@link Status#OPTIMAL} or {@link Status#INFEASIBLE}
 * @param value the optimum in money per vehicle; +∞ if the case is infeasible
 * @param confirmedBy the methods that agreed on it
 */
public record StoredOptimum(Status status, double value, String confirmedBy) {}
