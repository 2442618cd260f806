/** Writes a fleet model stage by stage, for solvers that use its structure. */
@NullMarked
package org.fleetproof.formats.fleet;

import org.jspecify.annotations.NullMarked;
