package org.fleetproof.fleet.vehicle;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.Battery;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Quantity;
import org.fleetproof.model.scenario.FinalSoc;

/**
 * Each vehicle's mode in each step of its stay, while a dispatch may still change it. Modes count
 * within the vehicle's block.
 */
public final class Plans {
  /** The rounding allowed on a limit, in shares: a third of 300 vehicles must be 100. */
  public static final double LIMIT_ROUNDING = 1e-9;

  /** Charges, queues and sort keys of a vehicle; beside them it takes a byte a step. */
  private static final int BYTES_PER_VEHICLE = 88;

  private final FleetModel model;
  private final Arrivals arrivals;
  private final Battery[][] batteries;
  private final Routes[] routes;
  private final double[] floors;
  private final byte[][] modes;

  public Plans(FleetModel model, Arrivals arrivals) {
    this.model = model;
    this.arrivals = arrivals;
    List<Block> blocks = model.chain().blocks();
    batteries = blocks.stream().map(Battery::of).toArray(Battery[][]::new);
    routes = blocks.stream().map(Routes::new).toArray(Routes[]::new);
    floors =
        blocks.stream()
            .mapToDouble(block -> block.group().finalSoc().map(FinalSoc::atLeast).orElse(0.0))
            .toArray();
    modes = new byte[model.steps()][arrivals.count()];
  }

  public static void checkSize(FleetModel model, int vehicles) {
    long heap = Runtime.getRuntime().maxMemory();
    // The repair may hold a second schedule.
    long most = heap / 4 * 3 / (2L * model.steps() + BYTES_PER_VEHICLE);
    if (vehicles > most) {
      throw new InputException(
          vehicles
              + " vehicles over "
              + model.steps()
              + " steps do not fit in a heap of "
              + (heap >> 20)
              + " MB. Simulate at most "
              + most
              + ", or give Java more memory with -Xmx.");
    }
  }

  /** The model on the mesh of the simulation. */
  public FleetModel model() {
    return model;
  }

  public Arrivals arrivals() {
    return arrivals;
  }

  public int vehicles() {
    return arrivals.count();
  }

  public Routes routes(Block block) {
    return routes[block.index()];
  }

  /** A vehicle's mode during a step of its stay; before it, the mode that it arrives in. */
  public int mode(int vehicle, int step) {
    return step < arrivals.firstStep(vehicle)
        ? arrivals.mode(vehicle)
        : Byte.toUnsignedInt(modes[step][vehicle]);
  }

  public void set(int vehicle, int step, int mode) {
    modes[step][vehicle] = (byte) mode;
  }

  /** A vehicle's mode in each step of its stay, from its first. */
  public byte[] plan(int vehicle) {
    int first = arrivals.firstStep(vehicle);
    byte[] plan = new byte[arrivals.endStep(vehicle) - first];
    for (int step = 0; step < plan.length; step++) {
      plan[step] = modes[first + step][vehicle];
    }
    return plan;
  }

  public void assign(int vehicle, byte[] plan) {
    int first = arrivals.firstStep(vehicle);
    for (int step = 0; step < plan.length; step++) {
      modes[first + step][vehicle] = plan[step];
    }
  }

  /** The charge after a step in a mode. */
  public double after(Block block, int mode, double soc) {
    return batteries[block.index()][mode].after(soc);
  }

  /** A vehicle's charge after one of its planned steps. */
  public double afterStep(int vehicle, int step, double soc) {
    return after(arrivals.block(vehicle), mode(vehicle, step), soc);
  }

  /** The charge with which a vehicle would leave if it had this plan. */
  public double finalSoc(int vehicle, byte[] plan) {
    double soc = arrivals.soc(vehicle);
    for (byte mode : plan) {
      soc = after(arrivals.block(vehicle), Byte.toUnsignedInt(mode), soc);
    }
    return soc;
  }

  /** A vehicle's charge as it leaves. */
  public double finalSoc(int vehicle) {
    double soc = arrivals.soc(vehicle);
    for (int step = arrivals.firstStep(vehicle); step < arrivals.endStep(vehicle); step++) {
      soc = afterStep(vehicle, step, soc);
    }
    return soc;
  }

  /** The charge that a vehicle should leave with; 0 if its group has no floor. */
  public double floor(int vehicle) {
    return floor(arrivals.block(vehicle));
  }

  public double floor(Block block) {
    return floors[block.index()];
  }

  public boolean isBelowFloor(Block block, double soc) {
    return soc < floors[block.index()] - Quantity.ON_FLOOR;
  }

  /** Whether a vehicle that leaves with this charge lacks some of what it needs. */
  public boolean misses(int vehicle, double soc) {
    return isBelowFloor(arrivals.block(vehicle), soc);
  }

  /** The most vehicles of a block that may leave below the floor. */
  public int allowedMisses(Block block) {
    return block.limitsMisses()
        ? (int) ((exceptShare(block) + LIMIT_ROUNDING) * block.share() * vehicles())
        : vehicles();
  }

  /** For each block, by how many the vehicles that pass a test exceed its allowed misses. */
  public int[] beyondAllowance(IntPredicate misses) {
    int[] missed = new int[routes.length];
    IntStream.range(0, vehicles()).filter(misses).forEach(v -> missed[arrivals.block(v).index()]++);
    return model.chain().blocks().stream()
        .mapToInt(b -> Math.max(0, missed[b.index()] - allowedMisses(b)))
        .toArray();
  }

  /** Whether a vehicle's present plan leaves it lacking. */
  public boolean misses(int vehicle) {
    return misses(vehicle, finalSoc(vehicle));
  }

  public static double exceptShare(Block block) {
    return block.group().finalSoc().map(FinalSoc::exceptShare).orElse(0.0);
  }
}
