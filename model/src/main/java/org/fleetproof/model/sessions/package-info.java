/**
 * The problem of charging sessions: one energy for each session in each interval between two
 * events, with its matrix, the metering of any schedule, and the bound that any prices prove. Money
 * here is for the whole site, except in the matrix.
 */
@NullMarked
package org.fleetproof.model.sessions;

import org.jspecify.annotations.NullMarked;
