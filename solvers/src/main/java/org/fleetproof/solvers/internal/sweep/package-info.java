/**
 * What the solvers that exploit the fleet's structure share: the sweep, its kernels, the curvature
 * of the dual function, and the step on the multipliers. Not part of the API.
 */
@NullMarked
package org.fleetproof.solvers.internal.sweep;

import org.jspecify.annotations.NullMarked;
