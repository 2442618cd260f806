/** The command line. A command parses its arguments, calls the other packages, and prints. */
@NullMarked
package org.fleetproof.compare.cli;

import org.jspecify.annotations.NullMarked;
