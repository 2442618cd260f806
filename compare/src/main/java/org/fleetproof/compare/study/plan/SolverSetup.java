package org.fleetproof.compare.study.plan;

import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;

/**
 * A solver with its options and limits.
 *
 * @param label its name in the output; no two of a study are the same
 * @param version the solver's, asked for once
 * @param settings all but the tolerance
 */
public record SolverSetup(String label, Solver solver, String version, Settings settings) {}
