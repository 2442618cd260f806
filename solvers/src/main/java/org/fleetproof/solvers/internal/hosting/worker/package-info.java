/**
 * Runs Java solvers that we cannot vouch for in a child JVM, where they can be ended. Parent and
 * child run the same build, so what passes between them is no stored format.
 */
@NullMarked
package org.fleetproof.solvers.internal.hosting.worker;

import org.jspecify.annotations.NullMarked;
