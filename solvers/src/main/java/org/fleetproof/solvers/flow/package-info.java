/** The exact solver of sessions, as a back end. */
@NullMarked
package org.fleetproof.solvers.flow;

import org.jspecify.annotations.NullMarked;
