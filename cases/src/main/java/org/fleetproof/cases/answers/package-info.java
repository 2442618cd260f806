/** Policies and schedules as tables, in and out. */
@NullMarked
package org.fleetproof.cases.answers;

import org.jspecify.annotations.NullMarked;
