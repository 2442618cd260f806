/**
 * The checker of bare programs, which shares only the rules for verdicts with that of fleets. Not
 * API.
 */
@NullMarked
package org.fleetproof.model.check.internal;

import org.jspecify.annotations.NullMarked;
