/** Loads a problem from a bundled name, a case file or a standard program file. */
@NullMarked
package org.fleetproof.cases;

import org.jspecify.annotations.NullMarked;
