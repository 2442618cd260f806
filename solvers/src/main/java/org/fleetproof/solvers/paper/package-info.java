/**
 * The paper's algorithm: Chambolle-Pock on min φ(y) + ψ(y), where φ holds the costs and limits and
 * ψ the dynamics. It is the baseline against which the other solvers are measured.
 */
@NullMarked
package org.fleetproof.solvers.paper;

import org.jspecify.annotations.NullMarked;
