package org.fleetproof.model.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The states of vehicles that are alike, and the steps for which they exist. A state is {@code mode
 * * cells + cell}. Blocks meet only in the coupling rows.
 *
 * <p>Modes, switches and states count from 0 in each block. Where one number must tell those of all
 * blocks apart, they are numbered block after block, and called <em>chain-wide</em>.
 */
public final class Block {
  private final Group group;
  private final Grid grid;
  private final double share;
  private final int firstStep;
  private final int endStep;
  private final int cells;

  private final int index;
  private final int firstStage;
  private final int firstMode;
  private final int firstState;
  private final int firstArc;
  private final List<Transport> transports;
  private final List<StepPower> stepPowers;
  private final VehicleWeight exactKw;
  private final Weights powerKw;
  private final int[] from;
  private final int[] to;
  private final int[][] arcsFrom;

  Block(Population population, @Nullable Block previous) {
    group = population.group();
    grid = population.grid();
    share = population.share();
    firstStep = population.firstStep();
    endStep = population.endStep();
    cells = grid.cells();

    index = previous == null ? 0 : previous.index + 1;
    firstStage = previous == null ? 0 : previous.stageIndex(previous.endStep) + 1;
    firstMode = previous == null ? 0 : previous.chainMode(previous.modes());
    firstState = previous == null ? 0 : previous.chainState(previous.states());
    firstArc = previous == null ? 0 : previous.policyArc(previous.arcs());
    transports =
        group.modes().stream().map(mode -> new Transport(mode.socPerHour(), grid)).toList();
    for (int mode = 0; mode < transports.size(); mode++) {
      ModelLimits.checkSubsteps(key() + "modes[" + mode + "]", transports.get(mode));
    }
    stepPowers = group.modes().stream().map(mode -> new StepPower(mode, grid.stepHours())).toList();
    exactKw = new VehicleWeights.MeanPower(stepPowers);
    powerKw =
        Weights.of(
            IntStream.range(0, transports.size())
                .mapToObj(
                    mode -> transports.get(mode).meanPowerKw(group.modes().get(mode).powerKw()))
                .flatMapToDouble(Arrays::stream)
                .toArray());
    from = group.switches().stream().mapToInt(change -> group.modeIndex(change.from())).toArray();
    to = group.switches().stream().mapToInt(change -> group.modeIndex(change.to())).toArray();
    arcsFrom = new int[transports.size()][];
    Arrays.setAll(
        arcsFrom,
        mode -> IntStream.range(0, from.length).filter(arc -> from[arc] == mode).toArray());
  }

  /** Its modes, switches and final terms. For sessions, see {@link SessionLayout}. */
  public Group group() {
    return group;
  }

  /** What stands before its keys in a message. */
  String key() {
    return group.name().isEmpty() ? "" : "groups[" + index + "]: ";
  }

  /** The model's steps, with its own cells. */
  public Grid grid() {
    return grid;
  }

  /** Its part of all vehicles, once all have arrived. */
  public double share() {
    return share;
  }

  /** Whether it has a floor with a limit on those who miss it, and not just a cost. */
  public boolean limitsMisses() {
    // A plain floor that excuses all keeps its idle row, which stored multipliers count on.
    return group
        .finalSoc()
        .filter(
            floor ->
                floor.exceptShare() < 1 || (group.name().isEmpty() && floor.shortfallCost() == 0))
        .isPresent();
  }

  /** Whether it has a floor with no price on the shortfall, which a schedule meets if it can. */
  public boolean isOwedItsFloor() {
    return group.finalSoc().filter(floor -> floor.shortfallCost() == 0).isPresent();
  }

  /** Its position in {@link Chain#blocks()}. */
  public int index() {
    return index;
  }

  /** The position in {@link Chain#stages()} of its stage at a step. */
  public int stageIndex(int step) {
    return firstStage + step - firstStep;
  }

  /** One of its modes' {@linkplain Group#fullName full name}. */
  public String modeName(int mode) {
    return group.fullName(group.modes().get(mode).name());
  }

  /** The chain-wide index of a mode. For groups, it is the position in {@link Scenario#modes()}. */
  public int chainMode(int mode) {
    return firstMode + mode;
  }

  public int chainState(int state) {
    return firstState + state;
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

  /** The mean power over a step in each state. */
  public Weights powerKw() {
    return powerKw;
  }

  /** A real vehicle's power along a step, by mode. */
  public List<StepPower> stepPowers() {
    return stepPowers;
  }

  /** Whether some vehicle's power can change within a step. */
  public boolean powerVaries() {
    return !stepPowers.stream().allMatch(StepPower::isSteady);
  }

  /** A real vehicle's mean power over a step. */
  public VehicleWeight exactKw() {
    return exactKw;
  }

  /** The number of switches. */
  public int arcs() {
    return from.length;
  }

  /** The chain-wide index of one of its switches, which is the one that a {@link Policy} takes. */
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
