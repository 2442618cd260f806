/** Solvers timed side by side: warm in this JVM, and cold in a fresh one. */
@NullMarked
package org.fleetproof.compare.bench;

import org.jspecify.annotations.NullMarked;
