/** Reads and writes the standard files of programs: MPS, QPS, LP and CBF. */
@NullMarked
package org.fleetproof.formats.program;

import org.jspecify.annotations.NullMarked;
