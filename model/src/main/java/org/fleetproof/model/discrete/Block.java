package org.fleetproof.model.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.internal.Internal;

/**
 * The states of vehicles that are alike, and the steps for which they exist. A state is {@code mode
 * * cells + cell}. Blocks meet only in the coupling rows.
 */
@Internal
public final class Block {
  private final int firstStep;
  private final int endStep;
  private final int cells;
  private final List<Transport> transports;
  private final Weights powerKw;
  private final int firstArc;
  private final int[] from;
  private final int[] to;
  private final int[][] arcsFrom;

  /**
   * Takes a transport for each mode, and the two ends of each switch.
   *
   * @param firstArc the number of switches in the blocks before it
   */
  Block(
      int firstStep,
      int endStep,
      int cells,
      List<Transport> transports,
      Weights powerKw,
      int firstArc,
      List<Arc> arcs) {
    this.firstStep = firstStep;
    this.endStep = endStep;
    this.cells = cells;
    this.transports = transports;
    this.powerKw = powerKw;
    this.firstArc = firstArc;
    from = arcs.stream().mapToInt(Arc::from).toArray();
    to = arcs.stream().mapToInt(Arc::to).toArray();
    arcsFrom = new int[transports.size()][];
    Arrays.setAll(
        arcsFrom,
        mode -> IntStream.range(0, from.length).filter(arc -> from[arc] == mode).toArray());
  }

  public int firstStep() {
    return firstStep;
  }

  /** The step at whose beginning the vehicles leave. */
  public int endStep() {
    return endStep;
  }

  public int cells() {
    return cells;
  }

  public int modes() {
    return transports.size();
  }

  public int states() {
    return modes() * cells;
  }

  public Transport transport(int mode) {
    return transports.get(mode);
  }

  /** A vehicle's power in each state. */
  public Weights powerKw() {
    return powerKw;
  }

  /** The number of switches. */
  public int arcs() {
    return from.length;
  }

  /** The index that a {@link Policy} gives to one of its switches. */
  public int policyArc(int arc) {
    return firstArc + arc;
  }

  /** The mode that a switch leaves. */
  public int from(int arc) {
    return from[arc];
  }

  /** The mode that a switch enters. */
  public int to(int arc) {
    return to[arc];
  }

  /** The switches out of a mode, ascending. The array is the block's own. */
  public int[] arcsFrom(int mode) {
    return arcsFrom[mode];
  }
}
