/** Convergence as the checker sees it, recorded outside the solver's time. */
@NullMarked
package org.fleetproof.compare.trace;

import org.jspecify.annotations.NullMarked;
