package org.fleetproof.compare.study.plan;

import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.jspecify.annotations.Nullable;

/**
 * How large a problem is.
 *
 * @param rows a fleet's coupling rows, or all rows of a program
 * @param steps null for a program, as are the cells. Sessions have no cells either
 */
public record ProblemSize(
    String problemClass,
    long unknowns,
    int rows,
    @Nullable Integer steps,
    @Nullable Integer cells) {

  static ProblemSize of(Problem problem) {
    return problem instanceof FleetModel model
        ? new ProblemSize(
            model.problemClass().toString(),
            model.unknowns(),
            model.couplingRows(),
            model.steps(),
            model.groupBlocks().stream().map(Block::cells).max(Integer::compare).orElse(null))
        : new ProblemSize(
            problem.problemClass().toString(),
            problem.unknowns(),
            problem.program().rows(),
            null,
            null);
  }
}
