package org.fleetproof.fleet.dispatch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.VehicleWeight;
import org.jspecify.annotations.Nullable;

/** The fleet while it is being dispatched: where each vehicle is, and where it is about to go. */
public final class DispatchState {
  /** What a block's vehicles add to a row, by their charge as the step begins or as it ends. */
  private record Entry(StepRow row, VehicleWeight exact, boolean atEnd) {
    double weight(int mode, double soc, double socAfter) {
      return exact.weight(mode, atEnd ? socAfter : soc);
    }
  }

  private final Plans schedule;
  private final Chain chain;
  private final Arrivals fleet;
  private final Urgency urgency;
  private final double[] socs;

  /** Of each of the model's rows, in vehicles, as far as the finished steps decide them. */
  private final double[] sums;

  private final List<StepRow> rows = new ArrayList<>();

  /** By block. Those that see the end of the step come last. */
  private final Entry[][] entries;

  private int[] present = {};
  private int @Nullable [] byUrgency;
  private int step;
  private boolean brokeLimits;

  private DispatchState(Plans schedule) {
    this.schedule = schedule;
    chain = schedule.model().chain();
    fleet = schedule.arrivals();
    urgency = new Urgency(chain.blocks(), fleet);
    socs = fleet.socs();
    sums = new double[chain.couplings().size()];
    entries = new Entry[chain.blocks().size()][];
    for (int vehicle = 0; vehicle < socs.length; vehicle++) {
      Stage first = chain.stage(block(vehicle), fleet.firstStep(vehicle));
      add(first.before(), fleet.mode(vehicle), socs[vehicle], sums);
    }
  }

  /** Fills an empty schedule by a rule. */
  public static DispatchState run(Plans schedule, Rule rule) {
    DispatchState state = new DispatchState(schedule);
    for (; state.step < schedule.model().steps(); state.step++) {
      state.openRows();
      state.keepModes();
      rule.decide(state);
      state.charge();
    }
    return state;
  }

  private static void add(List<Reading> readings, int mode, double soc, double[] sums) {
    for (Reading reading : readings) {
      if (reading.isCoupled()) {
        sums[reading.row()] += reading.exact().weight(mode, soc);
      }
    }
  }

  /**
   * A step's modes decide two readings: the one after its own switches, and the one before the next
   * step's. What is tracked before the last switches is not tracked after them, so it is continued,
   * free and unlimited, to let a dispatch follow the continuum to the end.
   */
  private void openRows() {
    rows.clear();
    Map<Integer, StepRow> opened = new HashMap<>();
    for (Stage stage : stages()) {
      List<Entry> found = new ArrayList<>();
      stepwise(stage.after()).forEach(r -> found.add(entry(r, false, opened)));
      stepwise(chain.next(stage).before()).forEach(r -> found.add(entry(r, true, opened)));
      for (Reading reading : stepwise(stage.before())) {
        if (chain.next(stage).isLast()
            && StepRow.trackingWeight(chain.couplings().cost(reading.row())) > 0) {
          StepRow continued = StepRow.continuing(chain.couplings().quantity(reading.row()));
          rows.add(continued);
          found.add(new Entry(continued, reading.exact(), true));
        }
      }
      entries[stage.block().index()] = found.toArray(new Entry[0]);
    }
    rows.addAll(opened.values());
    opened.forEach((index, row) -> row.sum = sums[index]);
  }

  private Entry entry(Reading reading, boolean atEnd, Map<Integer, StepRow> opened) {
    StepRow row =
        opened.computeIfAbsent(
            reading.row(), index -> StepRow.of(chain.couplings(), index, socs.length));
    return new Entry(row, reading.exact(), atEnd);
  }

  private List<Reading> stepwise(List<Reading> readings) {
    return readings.stream().filter(r -> r.isCoupled() && !isFinal(r)).toList();
  }

  /** The floor and the final distribution concern a whole plan, and no one step. */
  private boolean isFinal(Reading coupled) {
    CouplingRow.Kind kind = chain.couplings().quantity(coupled.row()).kind();
    return kind == CouplingRow.Kind.FLOOR || kind == CouplingRow.Kind.DISTRIBUTION;
  }

  /** Each vehicle's charge as it leaves. The array is its own. */
  public double[] finalSocs() {
    return socs;
  }

  /** Whether some step was left outside the limits. */
  boolean brokeLimits() {
    return brokeLimits;
  }

  /** The sum of each of the model's rows over the finished schedule, in vehicles. */
  double[] rowSums() {
    double[] all = sums.clone();
    List<List<Reading>> finals =
        chain.blocks().stream()
            .map(block -> chain.stage(block, block.endStep()).before())
            .map(readings -> readings.stream().filter(r -> r.isCoupled() && isFinal(r)).toList())
            .toList();
    for (int vehicle = 0; vehicle < socs.length; vehicle++) {
      if (fleet.firstStep(vehicle) < fleet.endStep(vehicle)) {
        int mode = schedule.mode(vehicle, fleet.endStep(vehicle) - 1);
        add(finals.get(block(vehicle).index()), mode, socs[vehicle], all);
      }
    }
    return all;
  }

  private void keepModes() {
    present = fleet.present(step);
    byUrgency = null;
    for (int vehicle : present) {
      int mode = previous(vehicle);
      schedule.set(vehicle, step, mode);
      enter(vehicle, mode, 1);
    }
  }

  private void charge() {
    for (int vehicle : present) {
      socs[vehicle] = after(vehicle, chosen(vehicle));
    }
    brokeLimits |= excess() > 0;
    rows.stream()
        .filter(row -> row.index != StepRow.CONTINUED)
        .forEach(row -> sums[row.index] = row.sum);
  }

  /** Sends a vehicle to one of its {@link #choices} for this step. */
  void move(int vehicle, int mode) {
    enter(vehicle, chosen(vehicle), -1);
    enter(vehicle, mode, 1);
    schedule.set(vehicle, step, mode);
  }

  /** The rows that this step decides. */
  List<StepRow> rows() {
    return rows;
  }

  /** How far they lie outside their bounds, in vehicles. */
  double excess() {
    double total = 0;
    for (StepRow row : rows) {
      total += row.excess(0);
    }
    return total;
  }

  /** What a move would add to that. */
  double addedExcess(int vehicle, int mode) {
    int left = chosen(vehicle);
    double socLeft = socAfter(vehicle, left);
    double socEntered = socAfter(vehicle, mode);
    double added = 0;
    for (Entry entry : entries[block(vehicle).index()]) {
      double change =
          entry.weight(mode, socs[vehicle], socEntered)
              - entry.weight(left, socs[vehicle], socLeft);
      added += entry.row.excess(change) - entry.row.excess(0);
    }
    return added;
  }

  /** The vehicles that are there in this step, ascending. The array is its own. */
  int[] present() {
    return present;
  }

  boolean isPresent(int vehicle) {
    return fleet.isPresent(vehicle, step);
  }

  /** The same from the most {@linkplain Urgency urgent} to the least. */
  int[] byUrgency() {
    if (byUrgency == null) {
      byUrgency = urgency.sorted(present, socs);
    }
    return byUrgency;
  }

  int step() {
    return step;
  }

  /** The stages of this step. */
  List<Stage> stages() {
    return chain.stagesDuring(step);
  }

  Block block(int vehicle) {
    return fleet.block(vehicle);
  }

  /** The switch that would take a vehicle to a mode in this step, or −1. */
  int arc(int vehicle, int mode) {
    return schedule.routes(block(vehicle)).arc(previous(vehicle), mode);
  }

  /** The modes that a vehicle may take in this step. */
  int[] choices(int vehicle) {
    return schedule.routes(block(vehicle)).choices(previous(vehicle));
  }

  /** A vehicle's mode as the step begins. */
  int previous(int vehicle) {
    return schedule.mode(vehicle, step - 1);
  }

  /** A vehicle's mode during the step, as decided so far. */
  int chosen(int vehicle) {
    return schedule.mode(vehicle, step);
  }

  boolean isSwitching(int vehicle) {
    return isPresent(vehicle) && chosen(vehicle) != previous(vehicle);
  }

  double soc(int vehicle) {
    return socs[vehicle];
  }

  int cell(int vehicle) {
    return block(vehicle).grid().cellOf(socs[vehicle]);
  }

  /** A vehicle's charge after this step in a mode. */
  double after(int vehicle, int mode) {
    return schedule.after(block(vehicle), mode, socs[vehicle]);
  }

  private void enter(int vehicle, int mode, int count) {
    double socAfter = socAfter(vehicle, mode);
    for (Entry entry : entries[block(vehicle).index()]) {
      entry.row.sum += count * entry.weight(mode, socs[vehicle], socAfter);
    }
  }

  /** {@link #after}, worked out only if a row sees it. */
  private double socAfter(int vehicle, int mode) {
    Entry[] own = entries[block(vehicle).index()];
    return own.length > 0 && own[own.length - 1].atEnd ? after(vehicle, mode) : Double.NaN;
  }
}
