package org.fleetproof.fleet.vehicle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Group;

/**
 * The vehicles as they arrive: each in a block of the chain, at a step, in a mode of that block.
 */
public final class Arrivals {
  /**
   * A larger fleet arrives in groups of neighbours, so that a walk in that order stays in cache.
   */
  private static final int MOST_GROUPS = 125_000;

  private final Block[] chainBlocks;

  /** Those of the listed vehicles that have names. */
  private final Map<Integer, String> ids = new HashMap<>();

  private final Block[] blocks;

  private final byte[] modes;
  private final double[] socs;
  private final int[] order;
  private final long seed;

  private Arrivals(FleetModel model, int vehicles, long seed, int[] order) {
    this.seed = seed;
    chainBlocks = model.chain().blocks().toArray(new Block[0]);

    blocks = new Block[vehicles];

    modes = new byte[vehicles];
    socs = new double[vehicles];
    this.order = order;
  }

  private static Random random(long seed) {
    // Random's sequence is fixed by its specification, but alike at first for neighbouring seeds.
    return new Random(new SplittableRandom(seed).nextLong());
  }

  private static int[] drawOrder(int vehicles, Random random) {
    int group = 1 + (vehicles - 1) / MOST_GROUPS;
    return IntStream.of(shuffled((vehicles - 1) / group + 1, random))
        .flatMap(first -> IntStream.range(first * group, Math.min(vehicles, (first + 1) * group)))
        .toArray();
  }

  /**
   * Each group and each of its bands gets its share of the vehicles, to the nearest whole one, with
   * charges drawn evenly from the band's range. A listed fleet is taken as it is; for another size,
   * in whole copies and then a random part of it.
   */
  public static Arrivals draw(FleetModel model, int vehicles, long seed) {
    Random random = random(seed);
    Arrivals arrivals = new Arrivals(model, vehicles, seed, drawOrder(vehicles, random));
    arrivals.drawGroups(random);
    return arrivals;
  }

  /** The copies that {@link #draw} would make of a list that is a case's only one. */
  public static IntUnaryOperator copies(int listed, int wanted, long seed) {
    Random random = random(seed);
    drawOrder(wanted, random);
    return copies(listed, wanted, random);
  }

  /** A name as it is in a copy of its list, such as "van 7 (2)". Copies count from 0. */
  public static String copyName(String name, int copy) {
    return copy == 0 || name.isEmpty() ? name : name + " (" + (copy + 1) + ")";
  }

  private void drawGroups(Random random) {
    double covered = 0;
    int first = 0;
    for (Block block : chainBlocks) {
      covered += block.share();
      int end = (int) Math.round(covered * count());

      Arrays.fill(blocks, first, end, block);

      if (block.group().fleet().isListed()) {
        copyList(block.group(), first, end, random);
      } else {
        drawFromBands(block.group(), first, end, random);
      }
      first = end;
    }
  }

  /** Which of so many listed vehicles each of so many wanted ones is. */
  private static IntUnaryOperator copies(int listed, int wanted, Random random) {
    int[] part = shuffled(listed, random);
    int copied = wanted - wanted % listed;
    return vehicle -> vehicle < copied ? vehicle % listed : part[vehicle - copied];
  }

  private void copyList(Group group, int first, int end, Random random) {
    List<Band> listed = group.fleet().initial();
    IntUnaryOperator copies = copies(listed.size(), end - first, random);
    for (int vehicle = first; vehicle < end; vehicle++) {
      int index = copies.applyAsInt(vehicle - first);
      Band band = listed.get(index);
      modes[vehicle] = (byte) group.modeIndex(band.mode());
      socs[vehicle] = band.lowSoc();
      if (!group.fleet().ids().isEmpty()) {
        ids.put(
            vehicle, copyName(group.fleet().ids().get(index), (vehicle - first) / listed.size()));
      }
    }
  }

  private void drawFromBands(Group group, int first, int end, Random random) {
    // With a mode's bands side by side, the mode's count is rounded once and not band by band.
    List<Band> bands = new ArrayList<>(group.fleet().initial());
    bands.sort(Comparator.comparingInt(band -> group.modeIndex(band.mode())));
    double total = 0;
    for (Band band : bands) {
      total += band.share();
    }
    double covered = 0;
    int vehicle = first;
    for (Band band : bands) {
      covered += band.share();
      byte mode = (byte) group.modeIndex(band.mode());
      int firstOfBand = vehicle;
      for (long next = first + Math.round(covered / total * (end - first));
          vehicle < next;
          vehicle++) {
        modes[vehicle] = mode;
        socs[vehicle] = band.lowSoc() + random.nextDouble() * (band.highSoc() - band.lowSoc());
      }
      // Neighbours in charge are then neighbours in memory, which a million vehicles need.
      Arrays.sort(socs, firstOfBand, vehicle);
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

  public long seed() {
    return seed;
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

  public Block block(int vehicle) {
    return blocks[vehicle];
  }

  /** Its name, if its group's list has names. */
  public Optional<String> id(int vehicle) {
    return Optional.ofNullable(ids.get(vehicle));
  }

  public int firstStep(int vehicle) {
    return blocks[vehicle].firstStep();
  }

  public int endStep(int vehicle) {
    return blocks[vehicle].endStep();
  }

  public boolean isPresent(int vehicle, int step) {
    return firstStep(vehicle) <= step && step < endStep(vehicle);
  }

  /** The vehicles that are there throughout a step, ascending. */
  public int[] present(int step) {
    int[] present = new int[count()];
    int count = 0;
    for (int vehicle = 0; vehicle < present.length; vehicle++) {
      present[count] = vehicle;
      count += isPresent(vehicle, step) ? 1 : 0;
    }
    return count == present.length ? present : Arrays.copyOf(present, count);
  }

  /** Whether two vehicles differ in nothing but their charge. */
  public boolean areAlike(int vehicle, int other) {
    return blocks[vehicle].equals(blocks[other]) && modes[vehicle] == modes[other];
  }

  /** These vehicles with those that are {@link #areAlike alike} together, from empty to full. */
  public int[] sortedByKindAndSoc(IntStream vehicles) {
    // One long holds 8 bits of mode, 24 of charge and 31 of index, so that no vehicle is boxed.
    int[] sorted =
        vehicles
            .mapToLong(v -> (long) mode(v) << 55 | (long) (socs[v] * 0xFFFFFF) << 31 | v)
            .sorted()
            .mapToInt(key -> (int) (key & Integer.MAX_VALUE))
            .toArray();
    return IntStream.range(0, sorted.length)
        .mapToLong(at -> (long) blocks[sorted[at]].index() << 32 | at)
        .sorted()
        .mapToInt(key -> sorted[(int) key])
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
