/** A charging problem as a user states it, before it is put on a grid. Mirrors the case file. */
@NullMarked
package org.fleetproof.model.scenario;

import org.jspecify.annotations.NullMarked;
