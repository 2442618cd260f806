/**
 * A program restated: in the standard form that conic solvers take, or with other constants. Not
 * API.
 */
@NullMarked
package org.fleetproof.solvers.internal.conic;

import org.jspecify.annotations.NullMarked;
