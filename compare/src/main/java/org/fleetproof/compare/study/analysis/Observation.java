package org.fleetproof.compare.study.analysis;

import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.store.RunRecord;

/** A run and what came of it. */
public record Observation(PlannedRun run, RunRecord result) {}
