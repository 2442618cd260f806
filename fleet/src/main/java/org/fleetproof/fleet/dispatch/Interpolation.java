package org.fleetproof.fleet.dispatch;

import java.util.function.IntToDoubleFunction;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;

/** Carries a policy from the grid that it was computed on to another mesh. */
final class Interpolation {
  private Interpolation() {}

  /**
   * The paper's A·Δr: the rate α = chance/Δt, continuous in the charge between cell centres, is
   * averaged over each new cell. It is averaged over each new step too, where the paper samples it:
   * a coarse mesh would step over a switch that the policy makes all at once.
   */
  static Policy policy(FleetModel from, Policy policy, FleetModel to) {
    double stretch = (double) from.steps() / to.steps();
    return PolicyCleaning.valid(
        to,
        (stage, arc, cell) -> {
          Block block = from.chain().blocks().get(stage.block().index());
          IntToDoubleFunction inStep =
              own ->
                  overCell(
                      block.cells(),
                      stage.block().cells(),
                      cell,
                      c -> policy.chance(own, block.policyArc(arc), c));
          return stretch * mean(from.steps(), to.steps(), stage.step(), inStep);
        });
  }

  /**
   * The mean over one of {@code parts} equal parts of a function that is constant on each piece.
   */
  static double mean(int pieces, int parts, int part, IntToDoubleFunction value) {
    // Positions are whole numbers of 1/(pieces·parts), so that equal meshes overlap exactly.
    long begin = (long) part * pieces;
    long end = begin + pieces;
    double sum = 0;
    for (long piece = begin / parts; piece * parts < end; piece++) {
      long overlap = Math.min(end, (piece + 1) * parts) - Math.max(begin, piece * parts);
      sum += (double) overlap / pieces * value.applyAsDouble((int) piece);
    }
    return sum;
  }

  private static double overCell(int cells, int parts, int part, IntToDoubleFunction atCentre) {
    if (cells == parts) {
      return atCentre.applyAsDouble(part);
    }
    // In units of the old cells, with their centres at whole numbers.
    double begin = (double) part * cells / parts - 0.5;
    double end = (part + 1.0) * cells / parts - 0.5;
    double sum = 0;
    for (int left = (int) Math.floor(begin); left < end; left++) {
      double low = Math.max(begin, left);
      double high = Math.min(end, left + 1);
      double along = (low + high) / 2 - left;
      double below = atCentre.applyAsDouble(Math.max(0, left));
      double above = atCentre.applyAsDouble(Math.min(cells - 1, left + 1));
      sum += (high - low) * (below + along * (above - below));
    }
    return sum / (end - begin);
  }
}
