/** What the solvers share without it being API. It may change in any release. */
@NullMarked
package org.fleetproof.solvers.internal;

import org.jspecify.annotations.NullMarked;
