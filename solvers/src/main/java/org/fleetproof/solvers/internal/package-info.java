/** What back ends of every kind share: a memory budget and rules for stopping. Not API. */
@NullMarked
package org.fleetproof.solvers.internal;

import org.jspecify.annotations.NullMarked;
