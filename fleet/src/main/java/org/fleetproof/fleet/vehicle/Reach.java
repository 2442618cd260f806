package org.fleetproof.fleet.vehicle;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Battery;
import org.fleetproof.model.discrete.Block;

/** Which vehicles could reach the floor with the site to themselves. */
public final class Reach {
  private final Plans schedule;

  /** By block and mode; worked out when first needed. */
  private final Map<Block, double[]> leastSocs = new HashMap<>();

  public Reach(Plans schedule) {
    this.schedule = schedule;
  }

  public boolean reaches(int vehicle) {
    Arrivals fleet = schedule.arrivals();

    return fleet.soc(vehicle)
        >= leastSocs.computeIfAbsent(fleet.block(vehicle), this::leastSocs)[fleet.mode(vehicle)];
  }

  private double[] leastSocs(Block block) {
    return IntStream.range(0, block.modes())
        .mapToDouble(
            mode -> Battery.least(soc -> !schedule.isBelowFloor(block, most(block, mode, soc))))
        .toArray();
  }

  /** The highest final charge by permitted switches. Paths in one mode never cross. */
  private double most(Block block, int startMode, double startSoc) {
    double[] most = new double[block.modes()];
    Arrays.fill(most, -1);
    most[startMode] = startSoc;
    for (int step = block.firstStep(); step < block.endStep(); step++) {
      double[] next = new double[most.length];
      Arrays.fill(next, -1);
      for (int from = 0; from < most.length; from++) {
        for (int to : schedule.routes(block).choices(from)) {
          next[to] =
              most[from] < 0 ? next[to] : Math.max(next[to], schedule.after(block, to, most[from]));
        }
      }
      most = next;
    }
    return Arrays.stream(most).max().orElse(0);
  }
}
