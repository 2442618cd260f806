/** Linear algebra that several back ends share. Not API. */
@NullMarked
package org.fleetproof.solvers.internal.linalg;

import org.jspecify.annotations.NullMarked;
