/** Several solvers on one problem: who runs, how they are checked against each other, and why. */
@NullMarked
package org.fleetproof.compare.comparison;

import org.jspecify.annotations.NullMarked;
