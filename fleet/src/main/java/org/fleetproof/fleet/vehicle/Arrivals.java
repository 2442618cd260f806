package org.fleetproof.fleet.vehicle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.SessionLayout;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Group;
import org.jspecify.annotations.Nullable;

/**
 * The vehicles as they arrive: each in a block of the chain, at a step, in a mode of that block.
 */
public final class Arrivals {
  /**
   * A larger fleet arrives in groups of neighbours, so that a walk in that order stays in cache.
   */
  private static final int MOST_GROUPS = 125_000;

  private final Block[] chainBlocks;
  private final @Nullable SessionLayout sessions;

  /** A vehicle's session if there are sessions, and else its group. */
  private final int[] origins;

  private final Block[] blocks;
  private final int[] firstSteps;
  private final byte[] modes;
  private final double[] socs;
  private final int[] order;
  private final long seed;

  private Arrivals(FleetModel model, int vehicles, long seed, Random random) {
    this.seed = seed;
    chainBlocks = model.chain().blocks().toArray(new Block[0]);
    sessions = model.sessionLayout().orElse(null);
    origins = new int[vehicles];
    blocks = new Block[vehicles];
    firstSteps = new int[vehicles];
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
   * Each group and each of its bands gets its share of the vehicles, to the nearest whole one, with
   * charges drawn evenly from the band's range. A listed fleet or a log of sessions is taken as it
   * is; for another size, in whole copies and then a random part of it.
   */
  public static Arrivals draw(FleetModel model, int vehicles, long seed) {
    // Random's sequence is fixed by its specification, but alike at first for neighbouring seeds.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Arrivals arrivals = new Arrivals(model, vehicles, seed, random);
    model
        .sessionLayout()
        .ifPresentOrElse(
            log -> arrivals.copySessions(log, random), () -> arrivals.drawGroups(random));
    return arrivals;
  }

  private void copySessions(SessionLayout log, Random random) {
    IntUnaryOperator copies = copies(log.sessions().count(), count(), random);
    for (int vehicle = 0; vehicle < count(); vehicle++) {
      int session = copies.applyAsInt(vehicle);
      origins[vehicle] = session;
      blocks[vehicle] = chainBlocks[log.block(session)];
      firstSteps[vehicle] = log.firstStep(session);
      socs[vehicle] = log.soc(session);
    }
  }

  private void drawGroups(Random random) {
    double covered = 0;
    int first = 0;
    for (Block block : chainBlocks) {
      covered += block.share();
      int end = (int) Math.round(covered * count());
      Arrays.fill(origins, first, end, block.index());
      Arrays.fill(blocks, first, end, block);
      Arrays.fill(firstSteps, first, end, block.firstStep());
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
      Band band = listed.get(copies.applyAsInt(vehicle - first));
      modes[vehicle] = (byte) group.modeIndex(band.mode());
      socs[vehicle] = band.lowSoc();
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

  /** Its session if there are sessions, and else its group. */
  public int origin(int vehicle) {
    return origins[vehicle];
  }

  public int firstStep(int vehicle) {
    return firstSteps[vehicle];
  }

  public int endStep(int vehicle) {
    return blocks[vehicle].endStep();
  }

  public boolean isPresent(int vehicle, int step) {
    return firstSteps[vehicle] <= step && step < endStep(vehicle);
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

  /** The part of a session's need that does not fit its stay; 0 for any other vehicle. */
  public double beyondKwh(int vehicle) {
    return sessions == null ? 0 : sessions.beyondKwh(origins[vehicle]);
  }

  /** What a session still needs at a place on its block's axis; 0 for any other vehicle. */
  public double neededKwh(int vehicle, double soc) {
    return sessions == null ? 0 : sessions.neededKwh(origins[vehicle], soc);
  }

  /** A charge as users see it. For a session it is the part of its need that has been delivered. */
  public double shownSoc(int vehicle, double soc) {
    return sessions == null
        ? soc
        : Math.max(
            0, 1 - neededKwh(vehicle, soc) / sessions.sessions().energyKwh(origins[vehicle]));
  }

  /** What a vehicle pays on average whatever the schedule. No reading of the chain includes it. */
  public double fixedCost() {
    return sessions == null
        ? 0
        : sessions.sessions().unservedPerKwh().orElse(0)
            * IntStream.range(0, count()).mapToDouble(this::beyondKwh).sum()
            / count();
  }

  /** Whether two vehicles differ in nothing but their charge. */
  public boolean areAlike(int vehicle, int other) {
    return blocks[vehicle].equals(blocks[other])
        && firstSteps[vehicle] == firstSteps[other]
        && modes[vehicle] == modes[other];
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
        .mapToLong(at -> (long) blocks[sorted[at]].stageIndex(firstSteps[sorted[at]]) << 32 | at)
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
