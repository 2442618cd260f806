/** Finds the solvers: ours, those on the class path, and those that the user has registered. */
@NullMarked
package org.fleetproof.solvers.internal.hosting.registry;

import org.jspecify.annotations.NullMarked;
