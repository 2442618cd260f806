package org.fleetproof.model.check;

import java.util.List;
import java.util.Locale;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Limit;
import org.fleetproof.model.scenario.FinalSoc;

/** Limits and places as a user knows them. */
final class LimitWording {
  private LimitWording() {}

  /** For example "mode charge is 0.02 over maxShare at 01:15". */
  static String breach(FleetModel model, CouplingRow row, double value) {
    boolean upper = value > row.cost().upper();
    double excess = row.cost().violation(value);
    String side = upper ? " over max" : " under min";
    String when = " at " + clock(model, row.step());
    return switch (row.kind()) {
      case SHARE ->
          "mode "
              + modeName(model, row.index())
              + " is "
              + Numbers.rough(excess)
              + side
              + "Share"
              + when;
      case POWER -> "the site is " + siteKw(model, excess) + side + "Kw" + when;
      default ->
          Numbers.percent(value)
              + " end below "
              + Numbers.plain(floor(model).atLeast())
              + ", which is "
              + Numbers.rough(excess)
              + " over exceptShare";
    };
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
    if (limit.kind() == CouplingRow.Kind.FLOOR) {
      FinalSoc floor = floor(model);
      return "at best "
          + Numbers.percent(floor.exceptShare() + slack)
          + " stay below "
          + Numbers.plain(floor.atLeast())
          + ", where exceptShare allows "
          + Numbers.percent(floor.exceptShare());
    }
    String amount =
        limit.kind() == CouplingRow.Kind.POWER ? siteKw(model, slack) : Numbers.rough(slack);
    return name(model, limit)
        + " would have to "
        + (limit.upper() ? "rise" : "fall")
        + " by at least "
        + amount;
  }

  /** The time at which a step begins: on the clock if the case has a start, else since it. */
  static String clock(FleetModel model, int step) {
    long elapsed = Math.round(model.grid().hour(step) * 3600);
    long seconds =
        model
            .scenario()
            .start()
            .map(start -> (long) start.plusSeconds(elapsed).toLocalTime().toSecondOfDay())
            .orElse(elapsed);
    String time = String.format(Locale.ROOT, "%02d:%02d", seconds / 3600, seconds / 60 % 60);
    time += seconds % 60 == 0 ? "" : String.format(Locale.ROOT, ":%02d", seconds % 60);
    boolean repeats = model.scenario().start().isPresent() && elapsed >= 86400;
    return repeats ? time + " on day " + (elapsed / 86400 + 1) : time;
  }

  static String modeName(FleetModel model, int mode) {
    return model.scenario().modes().get(mode).name();
  }

  private static String name(FleetModel model, Limit limit) {
    String side = limit.upper() ? "max" : "min";
    return switch (limit.kind()) {
      case SHARE -> side + "Share of mode " + modeName(model, limit.index());
      case POWER -> "the site's " + side + "Kw";
      default -> "finalSoc";
    };
  }

  private static String siteKw(FleetModel model, double shares) {
    return Numbers.rough(shares * model.largestPowerKw() * model.scenario().fleet().vehicles())
        + " kW";
  }

  private static FinalSoc floor(FleetModel model) {
    return model.scenario().finalSoc().orElseThrow();
  }
}
