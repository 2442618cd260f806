package org.fleetproof.solvers.internal.sweep;

import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.solvers.internal.ConvexChoice;

/** The best response of one mode in one step: by the tuned kernels, or else cell by cell. */
final class Choice {
  final Option[] options;
  private final int cells;
  private final ConvexChoice convex;

  Choice(Block block, int mode, double[] blank) {
    cells = block.cells();
    options =
        IntStream.of(block.arcsFrom(mode))
            .mapToObj(arc -> new Option(arc, block.to(arc), blank))
            .toArray(Option[]::new);
    convex = new ConvexChoice(options.length);
  }

  /** Writes the options' chances, and the values as the step begins. */
  void choose(Kernels kernels, double[] staying, double[] values) {
    for (Option option : options) {
      if (!option.quadratic) {
        chooseByCell(staying, values);
        return;
      }
    }
    switch (options.length) {
      case 0 -> System.arraycopy(staying, 0, values, 0, values.length);
      case 1 -> kernels.chooseOne(options[0], staying, values);
      default -> kernels.chooseMany(options, staying, values);
    }
  }

  private void chooseByCell(double[] staying, double[] values) {
    for (int at = 1; at <= cells; at++) {
      for (int index = 0; index < options.length; index++) {
        Option option = options[index];
        convex.costs[index] = option.cost;
        convex.stiffness[index] = 2 * option.rho;
        convex.gains[index] = staying[at] - option.going[at] + 2 * option.rho * option.centre[at];
        convex.chances[index] = option.centre[at];
      }
      double level = convex.solve(at - 1, 1);
      double value = staying[at] - level;
      for (int index = 0; index < options.length; index++) {
        Option option = options[index];
        double chance = convex.chances[index];
        double moved = chance - option.centre[at];
        option.chances[at] = chance;
        value +=
            option.cost.value(at - 1, 1, chance)
                - (staying[at] - option.going[at] - level) * chance
                + option.rho * moved * moved;
      }
      values[at] = value;
    }
  }
}
