/** Reads a solver's answer, in our JSON or as other solvers write it, and fits it to a problem. */
@NullMarked
package org.fleetproof.formats.solution;

import org.jspecify.annotations.NullMarked;
