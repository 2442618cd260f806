package org.fleetproof.fleet.dispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.scenario.FinalDistribution;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Mode;

/**
 * Orders vehicles by their laxity: the time until they leave, less the time that they must still
 * charge. Among vehicles that are alike, the emptiest has the least.
 */
public final class Urgency {
  /** Charges are ordered to a sixteenth of a cell, which a counting sort does in linear time. */
  private static final int BINS_PER_CELL = 16;

  /** Where no mode gains anything, a vehicle is taken to gain this much in an hour. */
  private static final double CREEP = 1e-6;

  private final Arrivals fleet;

  /** By block and bin, the place in the order. Time passes alike for all, so it never changes. */
  private final int[][] ranks;

  private final int[] starts;

  private record Bin(int block, int bin, double latestStart) {}

  Urgency(List<Block> blocks, Arrivals fleet) {
    this.fleet = fleet;
    ranks = new int[blocks.size()][];
    List<Bin> bins = new ArrayList<>();
    for (Block block : blocks) {
      ranks[block.index()] = new int[block.cells() * BINS_PER_CELL + 1];
      addBins(block, bins);
    }
    bins.sort(Comparator.comparingDouble(Bin::latestStart));
    for (int rank = 0; rank < bins.size(); rank++) {
      ranks[bins.get(rank).block][bins.get(rank).bin] = rank;
    }
    starts = new int[bins.size() + 1];
  }

  private static void addBins(Block block, List<Bin> bins) {
    int count = block.cells() * BINS_PER_CELL;
    double[] hoursFromEmpty = new double[count + 1];
    for (int bin = 0; bin < count; bin++) {
      double rate = CREEP;
      for (Mode mode : block.group().modes()) {
        rate = Math.max(rate, mode.socPerHour().at((bin + 0.5) / count));
      }
      hoursFromEmpty[bin + 1] = hoursFromEmpty[bin] + 1.0 / count / rate;
    }
    double latest =
        block.grid().hour(block.endStep()) - hoursFromEmpty[(int) (goal(block.group()) * count)];
    for (int bin = 0; bin <= count; bin++) {
      bins.add(new Bin(block.index(), bin, latest + hoursFromEmpty[bin]));
    }
  }

  /** The floor; else the mean charge of the final distribution; else a full battery. */
  public static double goal(Group group) {
    return group
        .finalSoc()
        .map(FinalSoc::atLeast)
        .or(() -> group.finalDistribution().map(Urgency::meanSoc))
        .map(soc -> Math.min(1, soc))
        .orElse(1.0);
  }

  private static double meanSoc(FinalDistribution distribution) {
    return distribution.target().stream()
        .mapToDouble(b -> b.share() * (b.lowSoc() + b.highSoc()) / 2)
        .sum();
  }

  /** These vehicles from the most urgent to the least. Ties keep their order. */
  int[] sorted(int[] vehicles, double[] socs) {
    if (starts.length > 32L * vehicles.length) {
      return IntStream.of(vehicles)
          .mapToLong(vehicle -> (long) rank(vehicle, socs) << 32 | vehicle)
          .sorted()
          .mapToInt(key -> (int) key)
          .toArray();
    }
    Arrays.fill(starts, 0);
    for (int vehicle : vehicles) {
      starts[rank(vehicle, socs) + 1]++;
    }
    for (int rank = 1; rank < starts.length; rank++) {
      starts[rank] += starts[rank - 1];
    }
    int[] sorted = new int[vehicles.length];
    for (int vehicle : vehicles) {
      sorted[starts[rank(vehicle, socs)]++] = vehicle;
    }
    return sorted;
  }

  private int rank(int vehicle, double[] socs) {
    int[] own = ranks[fleet.block(vehicle).index()];
    return own[(int) (socs[vehicle] * (own.length - 1))];
  }
}
