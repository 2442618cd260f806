package org.fleetproof.fleet.vehicle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.scenario.Mode;

/** A block's permitted switches, by the mode that they leave. */
public final class Routes {

  private final Block block;
  private final int[][] choices;
  private final int[][] arcBetween;

  public Routes(Block block) {
    this.block = block;
    choices = new int[block.modes()][];
    arcBetween = new int[block.modes()][block.modes()];
    for (int mode = 0; mode < block.modes(); mode++) {
      IntStream entered = IntStream.of(block.arcsFrom(mode)).map(block::to);
      choices[mode] = IntStream.concat(IntStream.of(mode), entered).toArray();
      Arrays.fill(arcBetween[mode], -1);
      for (int arc : block.arcsFrom(mode)) {
        arcBetween[mode][block.to(arc)] = arc;
      }
    }
  }

  /** The modes that a vehicle may be in during the next step: its own first. */
  public int[] choices(int mode) {
    return choices[mode];
  }

  /** For each mode, the next on a shortest way to the best one that can be reached from it. */
  public int[] firstSwitchTowards(Comparator<Integer> bestFirst) {
    int[] next = new int[choices.length];
    for (int start = 0; start < next.length; start++) {
      int[] firstOnWay = new int[next.length];
      firstOnWay[start] = start;
      List<Integer> found = new ArrayList<>(List.of(start));
      for (int i = 0; i < found.size(); i++) {
        int from = found.get(i);
        for (int to : choices[from]) {
          if (!found.contains(to)) {
            firstOnWay[to] = from == start ? to : firstOnWay[from];
            found.add(to);
          }
        }
      }
      next[start] = firstOnWay[Collections.min(found, bestFirst)];
    }
    return next;
  }

  /** Refuses a step of a schedule that the case does not permit. Messages count vehicles from 1. */
  public void check(int vehicle, int step, int from, int to) {
    boolean exists = to >= 0 && to < choices.length;
    if (exists && (to == from || arc(from, to) >= 0)) {
      return;
    }
    List<Mode> modes = block.group().modes();
    String problem =
        exists
            ? "the case has no switch from %s to %s. Use one of its switches."
                .formatted(modes.get(from).name(), modes.get(to).name())
            : "there is no mode %d%s. Give an index from %d to %d."
                .formatted(
                    block.chainMode(to),
                    block.group().name().isEmpty() ? "" : " in its group",
                    block.chainMode(0),
                    block.chainMode(modes.size() - 1));
    throw new InputException(
        "Vehicle "
            + (vehicle + 1)
            + " at hour "
            + Numbers.plain(block.grid().hour(step))
            + ": "
            + problem);
  }

  /** The switch from one mode to another, or −1. */
  public int arc(int from, int to) {
    return arcBetween[from][to];
  }
}
