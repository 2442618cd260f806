package org.fleetproof.fleet.bound;

import java.util.Arrays;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;

/**
 * The {@link PriceBound} for sessions whose chargers may run at any power up to their rating. On
 * its own, such a session fills its cheapest steps, as long as they cost less than going unserved.
 */
public final class AdjustableBound {
  private static final int ON = 1;

  private AdjustableBound() {}

  /** The bound at any prices, for a chain of sessions with no costs of a user's own. */
  public static PriceBound.Proof of(Chain chain, Arrivals fleet, double[] offered) {
    double[] prices = chain.couplings().admissible(offered);
    // The emptiest session draws full power, and a step at full power moves it by one cell.
    double[] fullStep = new double[chain.stages().size()];
    double size = 0;
    for (Block block : chain.blocks()) {
      double blockSize = 0;
      for (Stage stage : chain.stages(block)) {
        for (Reading reading : stage.readings().toList()) {
          double paid = reading.price(prices) * reading.exact().weight(ON, 0);
          fullStep[stage.index()] += paid;
          blockSize += Math.abs(paid);
        }
      }
      size = Math.max(size, blockSize);
    }
    double mean = 0;
    long operations = 0;
    for (int vehicle = 0; vehicle < fleet.count(); vehicle++) {
      Block block = fleet.block(vehicle);
      int last = block.stageIndex(block.endStep());
      double[] steps =
          Arrays.copyOfRange(fullStep, block.stageIndex(fleet.firstStep(vehicle)), last);
      double served = block.grid().centre(block.cells() - 1) * block.cells();
      double needed = served - fleet.soc(vehicle) * block.cells();
      mean += least(steps, needed, fullStep[last] / served) / fleet.count();
      operations += steps.length + 1;
    }
    int cells = chain.blocks().stream().mapToInt(Block::cells).max().orElse(0);
    return PriceBound.conclude(chain, fleet, prices, mean, size, operations + 32L * cells * cells);
  }

  /** For a need of so many full steps, each of which costs so much if it goes unserved. */
  private static double least(double[] steps, double needed, double unserved) {
    Arrays.sort(steps);
    double cost = needed * unserved;
    for (int taken = 0; taken < Math.min(steps.length, needed); taken++) {
      cost += Math.min(1, needed - taken) * Math.min(0, steps[taken] - unserved);
    }
    return cost;
  }
}
