package org.fleetproof.model.check;

import java.util.List;
import java.util.Locale;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Limit;
import org.fleetproof.model.scenario.Scenario;

/** Limits and places as a user knows them. */
public final class LimitWording {
  private LimitWording() {}

  /** For example "mode charge is 0.02 over maxShare at 01:15". */
  public static String breach(FleetModel model, int index, double value) {
    CouplingRow row = model.rows().get(index);
    return model
        .chain()
        .couplings()
        .quantity(index)
        .breach(value > row.cost().upper(), row.cost().violation(value), clock(model, row.step()));
  }

  static String conflict(FleetModel model, List<Limit> limits) {
    List<String> names = limits.stream().map(limit -> name(model, limit)).toList();
    int last = names.size() - 1;
    if (last == 0) {
      return names.get(0) + " cannot be met";
    }
    return String.join(", ", names.subList(0, last))
        + " and "
        + names.get(last)
        + (last == 1 ? " cannot both be met" : " cannot all be met");
  }

  static String slack(FleetModel model, Limit limit, double slack) {
    if (slack == Double.POSITIVE_INFINITY) {
      return "dropping " + name(model, limit) + " would not be enough";
    }
    return model.chain().couplings().quantity(limit).slack(limit.upper(), slack);
  }

  /** The time at which a step begins: on the clock if the case has a start, else since it. */
  public static String clock(FleetModel model, int step) {
    return clock(model.scenario(), model.grid().hour(step));
  }

  static String clock(Scenario scenario, double hour) {
    long elapsed = Math.round(hour * 3600);
    long seconds =
        scenario
            .start()
            .map(start -> (long) start.plusSeconds(elapsed).toLocalTime().toSecondOfDay())
            .orElse(elapsed);
    String time = String.format(Locale.ROOT, "%02d:%02d", seconds / 3600, seconds / 60 % 60);
    time += seconds % 60 == 0 ? "" : String.format(Locale.ROOT, ":%02d", seconds % 60);
    boolean repeats = scenario.start().isPresent() && elapsed >= 86400;
    return repeats ? time + " on day " + (elapsed / 86400 + 1) : time;
  }

  private static String name(FleetModel model, Limit limit) {
    return model.chain().couplings().quantity(limit).limitName(limit.upper());
  }
}
