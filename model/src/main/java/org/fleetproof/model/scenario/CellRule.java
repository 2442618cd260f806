package org.fleetproof.model.scenario;

import java.util.Arrays;

/**
 * Picks the cells of a group that is given none, from its case alone. The constants were chosen on
 * seeds 1 to 3 of the suite, so that four times the cells seldom move an optimum by 1%.
 */
final class CellRule {
  /** Enough where costs are smooth in the charge. Multiples put round charges on cell faces. */
  private static final int SMOOTH = 100;

  /**
   * A limit on those who miss the floor is a limit on the tail of the grid's smearing, which
   * shrinks only with the root of the cells.
   */
  private static final int WITH_TAIL = 800;

  /** A final distribution has a coupling row for each state, and no finer grid settles its cost. */
  private static final int WITH_DISTRIBUTION = 50;

  /** Where the fastest mode crosses less than a cell in a step, the smearing is at its worst. */
  private static final double LEAST_CELLS_A_STEP = 2;

  /** So that four times the cells stay within the model's limit on substeps. */
  private static final double MOST_CELLS_A_STEP = 240;

  /** The operations of one sweep over all groups, which keep a solve to a few seconds. */
  private static final double MOST_WORK = 1e7;

  private static final int FEWEST = 20;

  private CellRule() {}

  static int cells(Scenario scenario, Group group) {
    double stepHours = scenario.stepSeconds() / 3600;
    double[] moves =
        group.modes().stream()
            .mapToDouble(mode -> stepHours * mode.socPerHour().line.size())
            .toArray();
    double fastest = Arrays.stream(moves).max().orElse(0);
    double allMoves = Arrays.stream(moves).sum();
    double steps =
        (group.leaveHour().orElse(scenario.horizonHours()) - group.arriveHour()) / stepHours;
    int choices = group.modes().size() + group.switches().size();
    int cells = wanted(group, fastest);
    while (cells > FEWEST
        && (cells * fastest > MOST_CELLS_A_STEP
            || steps * cells * (choices + cells * allMoves) * scenario.groups().size()
                > MOST_WORK)) {
      cells = Math.max(FEWEST, cells - (cells > SMOOTH ? SMOOTH : FEWEST));
    }
    return cells;
  }

  private static int wanted(Group group, double fastest) {
    if (group.finalDistribution().isPresent()) {
      return WITH_DISTRIBUTION;
    }
    if (group.finalSoc().filter(floor -> floor.exceptShare() < 1).isPresent()) {
      return WITH_TAIL;
    }
    double hundreds = fastest > 0 ? Math.ceil(LEAST_CELLS_A_STEP / fastest / SMOOTH) : 1;
    return (int) Math.min(WITH_TAIL, SMOOTH * hundreds);
  }
}
