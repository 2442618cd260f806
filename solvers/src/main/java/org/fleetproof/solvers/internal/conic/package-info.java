/** A program in the standard form that conic solvers take. Not API. */
@NullMarked
package org.fleetproof.solvers.internal.conic;

import org.jspecify.annotations.NullMarked;
