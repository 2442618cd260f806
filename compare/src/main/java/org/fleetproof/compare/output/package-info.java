/** What commands print with: the terminal, tables, and JSON. */
@NullMarked
package org.fleetproof.compare.output;

import org.jspecify.annotations.NullMarked;
