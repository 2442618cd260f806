/** Assertions and a contract test for anyone's solver, to be called from their own JUnit tests. */
@NullMarked
package org.fleetproof.solvers.testing;

import org.jspecify.annotations.NullMarked;
