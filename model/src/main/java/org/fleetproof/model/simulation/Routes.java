package org.fleetproof.model.simulation;

import java.util.Arrays;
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

  /** The switch from one mode to another, or −1. */
  int arc(int from, int to) {
    return arcBetween[from][to];
  }
}
