package org.fleetproof.compare.study.store;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.Weights;

/**
 * The rows on the site's power as they were before 0.2.0, when a cell had the power of its centre.
 * They tell whether an older baseline differs by that correction alone.
 */
final class CentrePowers {
  private final Map<Block, double[]> kws = new HashMap<>();
  private final Map<Integer, Block> firstReaders = new HashMap<>();
  private final Map<Block, Weights> byBlock = new HashMap<>();
  private final double unitKw;

  /** What the values of those rows were, for each unit that they are now. */
  final double scale;

  CentrePowers(FleetModel model) {
    double[] mostKw = new double[model.steps()];
    for (Block block : model.chain().blocks()) {
      double[] kw =
          IntStream.range(0, block.states())
              .mapToDouble(
                  s ->
                      block
                          .group()
                          .modes()
                          .get(s / block.cells())
                          .powerKw()
                          .at(block.grid().centre(s % block.cells())))
              .toArray();
      kws.put(block, kw);
      double largest = Arrays.stream(kw).map(Math::abs).max().orElse(0);
      IntStream.range(block.firstStep(), block.endStep())
          .forEach(step -> mostKw[step] += block.share() * largest);
    }
    for (Stage stage : model.chain().stages()) {
      stage
          .readings()
          .filter(Reading::isCoupled)
          .forEach(r -> firstReaders.putIfAbsent(r.row(), stage.block()));
    }
    unitKw = Arrays.stream(mostKw).filter(kw -> kw > 0).max().orElse(1);
    scale = model.largestPowerKw() / unitKw;
  }

  static boolean isOnPower(CouplingRow row) {
    return switch (row.kind()) {
      case POWER, PEAK, EXPORT -> true;
      default -> false;
    };
  }

  /** A row's weight in each state of the first block that adds to it. */
  Weights weights(int row) {
    return byBlock.computeIfAbsent(
        firstReaders.get(row),
        block ->
            Weights.of(
                Arrays.stream(kws.getOrDefault(block, new double[0]))
                    .map(kw -> kw / unitKw)
                    .toArray()));
  }
}
