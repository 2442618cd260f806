package org.fleetproof.model.simulation;

import org.fleetproof.fleet.dispatch.Control;

/** The policy that a simulation applies, and what it costs on the continuum. */
record Continuum(Control control, Costs costs) {}
