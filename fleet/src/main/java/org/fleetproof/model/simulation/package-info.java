/**
 * From the continuum to real vehicles: a dispatch turns a policy into a schedule for each vehicle,
 * and that schedule is then replayed and measured. Start at {@link
 * org.fleetproof.model.simulation.Simulation}.
 */
@NullMarked
package org.fleetproof.model.simulation;

import org.jspecify.annotations.NullMarked;
