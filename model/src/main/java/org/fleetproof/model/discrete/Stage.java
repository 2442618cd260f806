package org.fleetproof.model.discrete;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One step of one block. In this order, vehicles arrive, are read, choose their switches, are read
 * again, and are transported. A block's last stage ends after the first reading.
 *
 * @param index its position in {@link Chain#stages()}
 * @param inflow the share of the fleet that arrives in each state
 * @param before the readings of the shares as the step begins
 * @param costs the cost of each of the block's switches; none in the last stage
 * @param after the readings of the shares once the switches are made
 */
public record Stage(
    int index,
    Block block,
    int step,
    Weights inflow,
    List<Reading> before,
    List<ArcCost> costs,
    List<Reading> after) {
  private static final int[] NO_ARCS = {};

  public boolean isFirst() {
    return step == block.firstStep();
  }

  public boolean isLast() {
    return step == block.endStep();
  }

  /** The number of switches that can be taken. */
  public int arcs() {
    return costs.size();
  }

  /** The switches that a vehicle in a mode chooses among. */
  public int[] choices(int mode) {
    return isLast() ? NO_ARCS : block.arcsFrom(mode);
  }

  public ArcCost cost(int arc) {
    return costs.get(arc);
  }

  /** The readings before the switches, and then those after them. */
  public Stream<Reading> readings() {
    return Stream.concat(before.stream(), after.stream());
  }

  /** What the readings at fixed prices charge a vehicle that switches between two states. */
  public double fixedPrice(int stateBefore, int stateAfter) {
    double price = 0;
    for (Reading reading : before) {
      price += reading.price() * reading.weights().at(stateBefore);
    }
    for (Reading reading : after) {
      price += reading.price() * reading.weights().at(stateAfter);
    }
    return price;
  }

  /** The same stage with other costs on its switches. */
  public Stage withCosts(List<ArcCost> others) {
    return new Stage(index, block, step, inflow, before, others, after);
  }

  Stage withReadings(UnaryOperator<List<Reading>> change) {
    return new Stage(index, block, step, inflow, change.apply(before), costs, change.apply(after));
  }

  Stage withReadingBefore(Reading reading) {
    List<Reading> more = Stream.concat(before.stream(), Stream.of(reading)).toList();
    return new Stage(index, block, step, inflow, more, costs, after);
  }

  Stage withoutCosts() {
    return new Stage(
        index,
        block,
        step,
        inflow,
        before.stream().filter(Reading::isCoupled).toList(),
        Collections.nCopies(arcs(), ArcCost.Quadratic.FREE),
        after.stream().filter(Reading::isCoupled).toList());
  }
}
