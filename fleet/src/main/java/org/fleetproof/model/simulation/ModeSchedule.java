package org.fleetproof.model.simulation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Grid;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.sessions.PowerSchedule.Draw;

/** Each vehicle's mode in each step. */
final class ModeSchedule extends Schedule {
  private final Plans plans;
  private final Arrivals fleet;
  private final boolean grouped;
  private final boolean named;

  ModeSchedule(Plans plans) {
    this.plans = plans;
    fleet = plans.arrivals();
    grouped = plans.model().scenario().hasGroups();
    named =
        plans.model().scenario().groups().stream()
            .anyMatch(group -> !group.fleet().ids().isEmpty());
  }

  Plans plans() {
    return plans;
  }

  @Override
  Roster roster() {
    return new ModeRoster(model(), fleet);
  }

  @Override
  JudgedSchedule judge(TimeBudget budget, boolean excusing) {
    return new ScheduleSearch(plans, budget, excusing).judge(plans);
  }

  @Override
  public FleetModel model() {
    return plans.model();
  }

  @Override
  public int vehicles() {
    return plans.vehicles();
  }

  @Override
  public String id(int vehicle) {
    return fleet.id(vehicle).orElse(Integer.toString(vehicle + 1));
  }

  @Override
  public int firstStep(int vehicle) {
    return fleet.firstStep(vehicle);
  }

  @Override
  public int endStep(int vehicle) {
    return fleet.endStep(vehicle);
  }

  @Override
  public int origin(int vehicle) {
    return fleet.block(vehicle).index();
  }

  @Override
  public int mode(int vehicle, int step) {
    boolean absent = step >= 0 && !fleet.isPresent(vehicle, step);
    return absent ? ABSENT : fleet.block(vehicle).chainMode(plans.mode(vehicle, step));
  }

  @Override
  public double[] socs(int vehicle) {
    double[] socs = new double[model().steps() + 1];
    socs[0] = fleet.soc(vehicle);
    for (int step = 0; step < model().steps(); step++) {
      socs[step + 1] =
          fleet.isPresent(vehicle, step) ? plans.afterStep(vehicle, step, socs[step]) : socs[step];
    }
    return socs;
  }

  @Override
  public double[] powerKw(int vehicle) {
    double[] socs = socs(vehicle);
    double[] kw = new double[model().steps()];
    for (int step = firstStep(vehicle); step < endStep(vehicle); step++) {
      kw[step] = fleet.block(vehicle).exactKw().weight(plans.mode(vehicle, step), socs[step]);
      kw[step] = Math.abs(kw[step]) > Replay.NO_POWER ? kw[step] : 0;
    }
    return kw;
  }

  @Override
  public List<Draw> draws(int vehicle) {
    double[] kw = powerKw(vehicle);
    Grid grid = model().grid();
    return IntStream.range(0, kw.length)
        .filter(step -> kw[step] != 0)
        .mapToObj(step -> new Draw(grid.hour(step), grid.hour(step + 1), kw[step]))
        .toList();
  }

  @Override
  public boolean misses(int vehicle) {
    return plans.misses(vehicle);
  }

  @Override
  public List<String> columns() {
    return List.of(
        ("vehicle,mode,fromHour,toHour,fromSoc,toSoc,previousMode"
                + (grouped ? ",group" : "")
                + (named ? ",id" : ""))
            .split(","));
  }

  /** A row for each spell in one mode. */
  @Override
  public List<List<Object>> rows(int vehicle) {
    Group group = fleet.block(vehicle).group();
    IntFunction<String> mode = step -> group.modes().get(plans.mode(vehicle, step)).name();
    double[] socs = socs(vehicle);
    Grid grid = model().grid();
    List<List<Object>> rows = new ArrayList<>();
    for (int from = firstStep(vehicle), to = from + 1; to <= endStep(vehicle); to++) {
      if (mode(vehicle, to) != mode(vehicle, from)) {
        List<Object> row = new ArrayList<>(List.of(vehicle + 1, mode.apply(from)));
        DoubleStream.of(grid.hour(from), grid.hour(to), socs[from], socs[to])
            .forEach(x -> row.add(BigDecimal.valueOf(Math.round(x * 1e9), 9)));
        row.add(mode.apply(from - 1));
        if (grouped) {
          row.add(group.name());
        }
        if (named) {
          row.add(fleet.id(vehicle).orElse(""));
        }
        rows.add(row);
        from = to;
      }
    }
    return rows;
  }
}
