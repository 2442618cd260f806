package org.fleetproof.solvers.internal.sweep;

/**
 * Writes the chances and the edges of a step's cells on a {@link Tape}, with states for columns.
 *
 * <p>A cell's options act like resistors that meet in one point. A switch in use has the resistance
 * 2·stiffness, and staying, if in use, has none. An option out of use would have infinite
 * resistance; instead it gets its distance from being used, divided by the damping.
 */
final class SwitchRecorder {
  /**
   * With a larger chance to stay than this, a marginal gain is only the side of a kink, and no
   * level. It lies far above the rounding of a chance, which a small stiffness magnifies.
   */
  private static final double ALL_LEAVE = 1e-3;

  private final Tape tape;
  private final double[] reachBefore;
  private final double[] reachAfter;
  private final double[] gains;
  private final double[] conductances;
  private double damping;
  private double negligible;

  SwitchRecorder(Tape tape, Layer before, Layer after, int mostModes) {
    this.tape = tape;
    reachBefore = before.reach;
    reachAfter = after.reach;
    gains = new double[mostModes];
    conductances = new double[mostModes];
  }

  void set(double newDamping, double negligibleShare) {
    damping = newDamping;
    negligible = negligibleShare;
  }

  /** Records a stage of a block whose states begin at an offset. A last stage leads nowhere. */
  void record(BlockSweep sweep, int k, int offset) {
    int cells = sweep.block.cells();
    boolean last = sweep.stages[k].isLast();
    for (int mode = 0; mode < sweep.block.modes(); mode++) {
      Option[] options = sweep.choices[mode].options;
      double[] shares = sweep.shares[k][mode];
      double[] staying = last ? shares : sweep.expected[k][mode];
      for (int cell = 0, state = offset + mode * cells; cell < cells; cell++, state++) {
        if (reachBefore[state] > 0) {
          if (!last) {
            recordCell(
                options,
                state,
                offset + cell,
                cells,
                cell + 1,
                shares[cell + 1],
                staying[cell + 1]);
          }
          tape.policy.endRow();
        }
      }
    }
  }

  /** The cell's state in mode m is base + m·cells, and it stands on strips at the index at. */
  private void recordCell(
      Option[] options, int state, int base, int cells, int at, double share, double staying) {
    double remaining = 1;
    for (Option option : options) {
      remaining -= option.chances[at];
      link(base + option.to * cells, option.chances[at], reachBefore[state]);
    }
    link(state, remaining, reachBefore[state]);
    if (share <= negligible) {
      return;
    }
    double level = 0;
    double steepest = 0;
    for (int index = 0; index < options.length; index++) {
      gains[index] = options[index].marginalGain(staying, at);
      level = remaining < ALL_LEAVE && gains[index] > level ? gains[index] : level;
      steepest = options[index].slope > steepest ? options[index].slope : steepest;
    }
    double total = 0;
    for (int index = 0; index < options.length; index++) {
      Option option = options[index];
      double slack = option.chances[at] > 0 || gains[index] > level ? 0 : level - gains[index];
      conductances[index] = damping / (2 * option.stiffness(at) * damping + slack);
      total += conductances[index];
    }
    // The star of resistors as a mesh: staying has the conductance damping / level.
    double perConductance = share / (damping + level * total);
    for (int index = 0; index < options.length; index++) {
      int entered = base + options[index].to * cells;
      double weight = conductances[index] * perConductance;
      addEdge(entered, state, weight * damping, steepest);
      for (int other = 0; level > 0 && other < index; other++) {
        addEdge(
            entered,
            base + options[other].to * cells,
            weight * conductances[other] * level,
            steepest);
      }
    }
  }

  private void link(int state, double chance, double reach) {
    if (chance * reach > negligible) {
      reachAfter[state] += chance * reach;
      tape.policy.add(state, chance);
    }
  }

  private void addEdge(int first, int second, double weight, double steepest) {
    if (weight > negligible * steepest) {
      double root = Math.sqrt(weight);
      reachAfter[first] += weight / steepest;
      reachAfter[second] += weight / steepest;
      tape.edges.add(first, root);
      tape.edges.add(second, -root);
      tape.edges.endRow();
    }
  }
}
