/** Chambolle-Pock on the bare matrix, with restarts and reflected Halpern steps. */
@NullMarked
package org.fleetproof.solvers.pdhg;

import org.jspecify.annotations.NullMarked;
