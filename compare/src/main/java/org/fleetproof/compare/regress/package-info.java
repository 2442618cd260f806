/** Guarding a study's certified results against a stored baseline. */
@NullMarked
package org.fleetproof.compare.regress;

import org.jspecify.annotations.NullMarked;
