package org.fleetproof.model.simulation.internal.fleet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Scenario;

/** The vehicles as the horizon begins. */
public final class Arrivals {
  /**
   * A larger fleet arrives in groups of neighbours, so that a walk in that order stays in cache.
   */
  private static final int MOST_GROUPS = 125_000;

  private final byte[] modes;
  private final double[] socs;
  private final int[] order;

  private Arrivals(int vehicles, Random random) {
    modes = new byte[vehicles];
    socs = new double[vehicles];
    int group = 1 + (vehicles - 1) / MOST_GROUPS;
    order =
        IntStream.of(shuffled((vehicles - 1) / group + 1, random))
            .flatMap(
                first -> IntStream.range(first * group, Math.min(vehicles, (first + 1) * group)))
            .toArray();
  }

  /**
   * Each band gets its share of the vehicles, to the nearest whole one, with charges drawn evenly
   * from its range. A listed fleet is taken as it is; for another size, in whole copies and then a
   * random part of it.
   */
  public static Arrivals draw(Scenario scenario, int vehicles, long seed) {
    // Random's sequence is fixed by its specification, but alike at first for neighbouring seeds.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Arrivals arrivals = new Arrivals(vehicles, random);
    if (scenario.fleet().isListed()) {
      arrivals.copyList(scenario, random);
    } else {
      arrivals.drawFromBands(scenario, random);
    }
    return arrivals;
  }

  private void copyList(Scenario scenario, Random random) {
    List<Band> listed = scenario.fleet().initial();
    int[] part = shuffled(listed.size(), random);
    int copied = count() - count() % listed.size();
    for (int vehicle = 0; vehicle < count(); vehicle++) {
      Band band = listed.get(vehicle < copied ? vehicle % listed.size() : part[vehicle - copied]);
      modes[vehicle] = (byte) scenario.modeIndex(band.mode());
      socs[vehicle] = band.lowSoc();
    }
  }

  private void drawFromBands(Scenario scenario, Random random) {
    // With a mode's bands side by side, the mode's count is rounded once and not band by band.
    List<Band> bands = new ArrayList<>(scenario.fleet().initial());
    bands.sort(Comparator.comparingInt(band -> scenario.modeIndex(band.mode())));
    double total = 0;
    for (Band band : bands) {
      total += band.share();
    }
    double covered = 0;
    int vehicle = 0;
    for (Band band : bands) {
      covered += band.share();
      byte mode = (byte) scenario.modeIndex(band.mode());
      int first = vehicle;
      for (long end = Math.round(covered / total * count()); vehicle < end; vehicle++) {
        modes[vehicle] = mode;
        socs[vehicle] = band.lowSoc() + random.nextDouble() * (band.highSoc() - band.lowSoc());
      }
      // Neighbours in charge are then neighbours in memory, which a million vehicles need.
      Arrays.sort(socs, first, vehicle);
    }
  }

  private static int[] shuffled(int count, Random random) {
    int[] order = new int[count];
    for (int next = 0; next < count; next++) {
      int place = random.nextInt(next + 1);
      order[next] = order[place];
      order[place] = next;
    }
    return order;
  }

  public int count() {
    return socs.length;
  }

  public int mode(int vehicle) {
    return Byte.toUnsignedInt(modes[vehicle]);
  }

  public double soc(int vehicle) {
    return socs[vehicle];
  }

  /** These vehicles by their mode, and within it from the emptiest to the fullest. */
  public int[] sortedByModeAndSoc(IntStream vehicles) {
    // One long holds 8 bits of mode, 24 of charge and 31 of index, so that no vehicle is boxed.
    return vehicles
        .mapToLong(v -> (long) mode(v) << 55 | (long) (socs[v] * 0xFFFFFF) << 31 | v)
        .sorted()
        .mapToInt(key -> (int) (key & Integer.MAX_VALUE))
        .toArray();
  }

  /** A copy of every vehicle's charge. */
  public double[] socs() {
    return socs.clone();
  }

  /** The vehicles in the order in which they were plugged in. */
  public int[] order() {
    return order.clone();
  }
}
