/**
 * Schedules as linear programs, for reference: mixed-integer, or with adjustable power. Not API.
 */
@NullMarked
package org.fleetproof.solvers.library.schedule;

import org.jspecify.annotations.NullMarked;
