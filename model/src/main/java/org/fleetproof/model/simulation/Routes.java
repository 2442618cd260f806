package org.fleetproof.model.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Arc;
import org.fleetproof.model.discrete.FleetModel;

/** The permitted switches, by the mode that they leave. */
final class Routes {
  private final int[][] arcsOut;
  private final int[][] choices;
  private final int[][] arcBetween;

  Routes(FleetModel model) {
    List<Arc> arcs = model.arcs();
    arcsOut = new int[model.modes()][];
    choices = new int[model.modes()][];
    arcBetween = new int[model.modes()][model.modes()];
    for (int mode = 0; mode < model.modes(); mode++) {
      int from = mode;
      arcsOut[mode] =
          IntStream.range(0, arcs.size()).filter(a -> arcs.get(a).from() == from).toArray();
      IntStream entered = IntStream.of(arcsOut[mode]).map(a -> arcs.get(a).to());
      choices[mode] = IntStream.concat(IntStream.of(mode), entered).toArray();
      Arrays.fill(arcBetween[mode], -1);
      for (int arc : arcsOut[mode]) {
        arcBetween[mode][arcs.get(arc).to()] = arc;
      }
    }
  }

  int[] arcsOut(int mode) {
    return arcsOut[mode];
  }

  /** The modes that a vehicle may be in during the next step: its own first. */
  int[] choices(int mode) {
    return choices[mode];
  }

  /** For each mode, the next on a shortest way to the best one that can be reached from it. */
  int[] firstSwitchTowards(Comparator<Integer> bestFirst) {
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

  /** The switch from one mode to another, or −1. */
  int arc(int from, int to) {
    return arcBetween[from][to];
  }
}
