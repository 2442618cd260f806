package org.fleetproof.compare.bench;

import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;

/** A solver with the settings that it is timed under. */
public record Contender(Solver solver, Settings settings) {}
