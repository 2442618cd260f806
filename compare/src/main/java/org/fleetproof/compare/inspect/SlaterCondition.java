package org.fleetproof.compare.inspect;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.Couplings;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Quantity;
import org.fleetproof.model.discrete.RowCost;
import org.fleetproof.model.discrete.Transport;
import org.fleetproof.model.scenario.FinalSoc;

/**
 * The sufficient condition for strong duality in the paper's appendix. The fleet takes ρ turns of τ
 * steps in one charging mode; upwind transport makes the cells gained binomial; and the share that
 * starts empty and ends below the floor must be under ε − e, for some e > 0. Every e small enough
 * gives the same ρ, and a larger e is never better, so the test is made in the limit.
 *
 * @param applies whether the case meets the proposition's assumptions
 * @param holds whether it also meets its inequality
 * @param reason the assumption that fails, or the two sides of the inequality
 */
record SlaterCondition(boolean applies, boolean holds, String reason) {
  /** 1/maxShare and floor·cells are often whole numbers but for rounding. */
  private static final double WHOLE = 1e-9;

  static SlaterCondition of(FleetModel model) {
    if (!Vehicles.areOneFleet(model.scenario())) {
      return inapplicable("the paper has one fleet, and no groups or sessions");
    }
    Block block = model.chain().blocks().get(0);
    Couplings couplings = model.chain().couplings();
    if (block.group().finalSoc().isEmpty()) {
      return inapplicable("the case has no finalSoc");
    }
    if (!block.limitsMisses()) {
      return inapplicable("the floor has only a shortfallCost, and so is no limit");
    }
    double[] maxShares = new double[block.modes()];
    Arrays.fill(maxShares, 1);
    boolean anyMinShare = false;
    for (int row = 0; row < couplings.size(); row++) {
      Quantity quantity = couplings.quantity(row);
      RowCost cost = couplings.cost(row);
      if (quantity.kind() == CouplingRow.Kind.SHARE) {
        maxShares[quantity.index()] = Math.min(maxShares[quantity.index()], cost.upper());
        anyMinShare |= cost.lower() > 0;
      } else if (quantity.kind() != CouplingRow.Kind.FLOOR
          && (Double.isFinite(cost.lower()) || Double.isFinite(cost.upper()))) {
        return inapplicable("the paper has no site limits, and none but maxShare and the floor");
      }
    }
    if (anyMinShare) {
      return inapplicable("a mode has a minShare above 0");
    }
    int[] resting =
        IntStream.range(0, block.modes())
            .filter(mode -> block.transport(mode).courantNumber() == 0 && maxShares[mode] >= 1)
            .toArray();
    if (resting.length == 0) {
      return inapplicable("no mode both holds its charge (socPerHour 0) and has no maxShare");
    }
    return IntStream.range(0, block.modes())
        .filter(mode -> maxShares[mode] > 0 && charges(block, mode))
        .filter(mode -> Arrays.stream(resting).anyMatch(rest -> permits(block, mode, rest)))
        .boxed()
        .min(Comparator.comparingDouble(mode -> shareLeftBelow(block, mode, maxShares[mode])))
        .map(mode -> judge(block, mode, maxShares[mode]))
        .orElse(
            inapplicable(
                "no charging mode can be entered from every mode and left for the resting one"));
  }

  /** "holds", "does not hold" or "does not apply", and why. */
  String sentence() {
    return (holds ? "holds: " : applies ? "applies, but does not hold: " : "does not apply: ")
        + reason;
  }

  private static SlaterCondition inapplicable(String reason) {
    return new SlaterCondition(false, false, reason);
  }

  private static SlaterCondition judge(Block block, int mode, double maxShare) {
    FinalSoc floor = block.group().finalSoc().orElseThrow();
    double left = shareLeftBelow(block, mode, maxShare);
    return new SlaterCondition(
        true,
        left < floor.exceptShare(),
        "turns in mode "
            + block.modeName(mode)
            + " leave at most "
            + Numbers.percent(left)
            + " below the floor, and exceptShare is "
            + Numbers.percent(floor.exceptShare()));
  }

  private static boolean charges(Block block, int mode) {
    Transport transport = block.transport(mode);
    return transport.courantNumber() > 0
        && IntStream.range(0, block.cells()).allMatch(cell -> transport.down(cell) == 0);
  }

  /** The paper permits every switch; its proof uses these. */
  private static boolean permits(Block block, int charging, int resting) {
    long waysIn = IntStream.range(0, block.arcs()).filter(arc -> block.to(arc) == charging).count();
    return waysIn == block.modes() - 1
        && IntStream.of(block.arcsFrom(charging)).anyMatch(arc -> block.to(arc) == resting);
  }

  /**
   * The paper's μ. Its rate falls with the charge; taking the least below the floor needs no such
   * rule.
   */
  private static double shareLeftBelow(Block block, int mode, double maxShare) {
    Transport transport = block.transport(mode);
    double turns = Math.floor(1 / maxShare + WHOLE) + 1;
    long trials = (long) Math.floor(block.grid().steps() / turns) * transport.substeps();
    double floorCells = block.group().finalSoc().orElseThrow().atLeast() * block.cells();
    double chance =
        IntStream.range(0, Math.max(1, (int) Math.ceil(floorCells - WHOLE)))
            .mapToDouble(transport::up)
            .min()
            .orElseThrow();
    return binomialAtMost((int) (floorCells + WHOLE), trials, chance);
  }

  /**
   * The chance of at most so many successes. Terms are kept as logarithms, as the first underflow.
   */
  static double binomialAtMost(int successes, long trials, double chance) {
    if (successes >= trials || chance <= 0) {
      return 1;
    }
    if (chance >= 1) {
      return 0;
    }
    double logTerm = trials * Math.log1p(-chance);
    double sum = 0;
    for (int k = 0; k <= successes; k++) {
      sum += Math.exp(logTerm);
      logTerm += Math.log((trials - k) / (k + 1.0) * chance / (1 - chance));
    }
    return Math.min(1, sum);
  }
}
