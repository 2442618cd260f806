/** The general conic program: what a solver that knows nothing of fleets reads. */
@NullMarked
package org.fleetproof.model.program;

import org.jspecify.annotations.NullMarked;
