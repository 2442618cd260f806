/** Solvers that are programs of their own: their registration, and the files that they exchange. */
@NullMarked
package org.fleetproof.solvers.internal.hosting.outside;

import org.jspecify.annotations.NullMarked;
