/** Why a fleet case is infeasible, and what would have to change. */
@NullMarked
package org.fleetproof.solvers.diagnosis;

import org.jspecify.annotations.NullMarked;
