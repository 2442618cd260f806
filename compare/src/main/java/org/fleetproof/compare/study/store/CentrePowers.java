package org.fleetproof.compare.study.store;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Weights;

/**
 * The rows on the site's power as they were before 0.2.0, when a cell had the power of its centre.
 * They tell whether an older baseline differs by that correction alone.
 */
final class CentrePowers {
  private CentrePowers() {}

  /** The digest that the model's coupling had then. */
  static String coupling(FleetModel model) {
    Map<Block, Weights> kw = new HashMap<>();
    double[] mostKw = new double[model.steps()];
    for (Block block : model.chain().blocks()) {
      double largest = Arrays.stream(atCentres(block)).map(Math::abs).max().orElse(0);
      IntStream.range(block.firstStep(), block.endStep())
          .forEach(step -> mostKw[step] += block.share() * largest);
    }
    double unitKw = Arrays.stream(mostKw).filter(most -> most > 0).max().orElse(1);
    Function<Block, Weights> inUnit =
        block -> Weights.of(Arrays.stream(atCentres(block)).map(power -> power / unitKw).toArray());
    return FleetDigests.coupling(
        model,
        (block, reading) ->
            isOnPower(model, reading.row()) ? kw.computeIfAbsent(block, inUnit) : reading.weights(),
        row -> isOnPower(model, row) ? model.chain().powerUnitKw() / unitKw : 1);
  }

  private static double[] atCentres(Block block) {
    return block.group().modes().stream()
        .flatMapToDouble(
            mode ->
                IntStream.range(0, block.cells())
                    .mapToDouble(cell -> mode.powerKw().at(block.grid().centre(cell))))
        .toArray();
  }

  private static boolean isOnPower(FleetModel model, int row) {
    return switch (model.chain().couplings().quantity(row).kind()) {
      case POWER, PEAK, EXPORT -> true;
      default -> false;
    };
  }
}
