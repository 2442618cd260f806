/**
 * The interior-point solver. {@code InteriorPoint} is the algorithm; under it, {@code NewtonSystem}
 * reduces a step to {@code KktSolver}, which eliminates small blocks and leaves the rest to {@code
 * SparseLdl}.
 *
 * <p>A <em>stacked</em> vector has an entry for each row, then one for each column, then one for τ.
 * Operations on cones read only the rows, and so take stacked vectors as they are.
 */
@NullMarked
package org.fleetproof.solvers.ipm;

import org.jspecify.annotations.NullMarked;
