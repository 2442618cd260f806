/** ECOS, run through R as an outside solver. It is under the GPL, and so is never linked. */
@NullMarked
package org.fleetproof.solvers.ecos;

import org.jspecify.annotations.NullMarked;
