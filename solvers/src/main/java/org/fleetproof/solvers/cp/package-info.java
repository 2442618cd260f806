/**
 * The back end {@code cp}: Chambolle-Pock on the coupling rows, with a sweep as its primal step.
 */
@NullMarked
package org.fleetproof.solvers.cp;

import org.jspecify.annotations.NullMarked;
