package org.fleetproof.fleet.chargers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.fleetproof.model.sessions.PowerSchedule.Draw;
import org.fleetproof.model.sessions.SessionStays;
import org.fleetproof.model.sessions.SiteSteps;

/**
 * The best times for all switches of a small schedule. While they keep their order and their steps,
 * the limits hold, and the bill is a linear program in how much later each switch comes. Squares
 * are taken by their slopes, for moves up to a random size.
 */
final class Retiming {
  private static final int MOST_SWITCHES = 40;

  /** A switch that adds so many kW. At a step's boundary, it may count to either step. */
  private record Switch(int session, double hour, double kw, int step, double tie) {}

  private final SiteLoad load;
  private final SiteSteps site;
  private final SessionStays stays;
  private final List<List<Draw>> given;
  private final List<Switch> switches = new ArrayList<>();
  private final Simplex program = new Simplex();
  private final double reachHours;

  Retiming(SiteLoad load, List<List<Draw>> draws, Random random) {
    this.load = load;
    site = load.site;
    stays = load.model.stays();
    given = List.copyOf(draws);
    reachHours = site.stepHours() * (load.model.tracks() ? Math.pow(1e-4, random.nextDouble()) : 1);
    long sides = random.nextLong();
    for (int session = 0; session < draws.size(); session++) {
      for (Draw draw : draws.get(session)) {
        add(session, draw.fromHour(), draw.kw(), sides, random);
        add(session, draw.toHour(), -draw.kw(), sides, random);
      }
    }
    switches.sort(
        Comparator.comparingDouble(Switch::hour)
            .thenComparingInt(Switch::step)
            .thenComparingDouble(Switch::tie));
  }

  private void add(int session, double hour, double kw, long sides, Random random) {
    int step = load.stepAt(hour);
    boolean back = sides < 0 ? (sides >> step % 63 & 1) == 0 : random.nextBoolean();
    back = hour > stays.fromHour(session) && (back || hour == stays.toHour(session));
    step -= back && load.steps[step].hours[0] == hour ? 1 : 0;
    switches.add(new Switch(session, hour, kw, step, random.nextDouble() + (kw > 0 ? 0.7 : 0)));
  }

  long work() {
    return program.work / 10 + 10L * switches.size();
  }

  List<List<Draw>> draws() {
    if (switches.size() > MOST_SWITCHES) {
      return given;
    }
    addSwitches();
    addSteps();
    for (int session = 0; session < given.size(); session++) {
      addNeed(session);
    }
    double[] later = program.solve();
    List<List<Draw>> draws = new ArrayList<>();
    given.forEach(any -> draws.add(new ArrayList<>()));
    double[] onHour = new double[given.size()];
    double last = 0;
    for (int at = 0; at < switches.size(); at++) {
      Switch own = switches.get(at);
      double hour = Math.max(last, own.hour + later[at]);
      for (double near : new double[] {last, earliest(own), latest(own), startsAfter(at, hour)}) {
        hour = Math.abs(hour - near) < Handovers.INSTANT_HOURS ? near : hour;
      }
      last = hour;
      List<Draw> list = draws.get(own.session);
      if (own.kw > 0) {
        boolean resumes = !list.isEmpty() && list.get(list.size() - 1).toHour() == hour;
        onHour[own.session] = resumes ? list.remove(list.size() - 1).fromHour() : hour;
      } else if (hour > onHour[own.session]) {
        list.add(new Draw(onHour[own.session], hour, -own.kw));
      }
    }
    return draws;
  }

  /** The bound of a later switch that this one has been pushed up against, or else its hour. */
  private double startsAfter(int at, double hour) {
    for (Switch other : switches.subList(at, switches.size())) {
      if (Math.abs(latest(other) - hour) < Handovers.INSTANT_HOURS) {
        return latest(other);
      }
      if (Math.abs(earliest(other) - hour) < Handovers.INSTANT_HOURS) {
        return earliest(other);
      }
    }
    return hour;
  }

  private double earliest(Switch own) {
    return Math.max(load.steps[own.step].hours[0], stays.fromHour(own.session));
  }

  private double latest(Switch own) {
    return Math.min(load.model.intervals().stepHour(own.step + 1), stays.toHour(own.session));
  }

  /** A time in which the chargers would break a limit must not grow. */
  private void addSwitches() {
    double kw = 0;
    for (int at = 0; at < switches.size(); at++) {
      Switch own = switches.get(at);
      boolean first = at == 0 || switches.get(at - 1).step < own.step;
      boolean last = at + 1 == switches.size() || switches.get(at + 1).step > own.step;
      double perKwh =
          site.pricePerKwh(own.step)
              + site.trackingSlope(own.step, load.steps[own.step].kwh / site.stepHours());
      double sooner = Math.min(reachHours, own.hour - earliest(own));
      double later = Math.min(reachHours, latest(own) - own.hour);
      double rise = shortKw(own.step, kw) - shortKw(own.step, kw + own.kw);
      program.addColumn(
          last && exceeds(own.step, kw + own.kw) ? 0 : -sooner,
          first && exceeds(own.step, kw) ? 0 : later,
          load.breachPerKwh * rise - own.kw * (perKwh - load.lackingPerKwh));
      if (!first) {
        program.addRow(own.hour - switches.get(at - 1).hour).add(at - 1, 1).add(at, -1);
        if (exceeds(own.step, kw)) {
          program.addRow(0).add(at - 1, -1).add(at, 1);
        }
      }
      kw += own.kw;
    }
  }

  private boolean exceeds(int step, double kw) {
    return kw > Math.max(0, site.mostKw(step)) + load.roundingKw;
  }

  private double shortKw(int step, double kw) {
    return Math.max(0, site.leastKw(step) - kw);
  }

  private void addSteps() {
    double idleKw = 0;
    int peak =
        program.addColumn(-load.peakKw(), Double.POSITIVE_INFINITY, site.demandChargePerKw());
    for (int step = 0, at = 0; step < site.count(); step++) {
      double kw = load.siteKw(step, load.steps[step].kwh);
      int first = at;
      while (at < switches.size() && switches.get(at).step == step) {
        at++;
      }
      idleKw = Math.max(idleKw, at == first ? kw : 0);
      if (at > first && site.demandChargePerKw() > 0) {
        addMean(program.addRow(load.peakKw() - kw).add(peak, -1), first, at, 1);
      }
      if (at > first && site.exportLossPerKwh(step) > 0) {
        double cost = site.exportLossPerKwh(step) * site.stepHours();
        int export = program.addColumn(Math.min(0, kw), Double.POSITIVE_INFINITY, cost);
        addMean(program.addRow(Math.max(0, kw)).add(export, -1), first, at, -1);
      }
    }
    program.addRow(load.peakKw() - idleKw).add(peak, -1);
  }

  /** Adds a multiple of the rise in a step's mean power. */
  private void addMean(Simplex.Row row, int first, int end, int sign) {
    for (int at = first; at < end; at++) {
      row.add(at, -sign * switches.get(at).kw / site.stepHours());
    }
  }

  private void addNeed(int session) {
    double lacking = stays.fitKwh(session);
    for (Draw draw : given.get(session)) {
      lacking -= draw.kwh();
    }
    Simplex.Row row = program.addRow(lacking);
    for (int at = 0; at < switches.size(); at++) {
      row.add(at, switches.get(at).session == session ? -switches.get(at).kw : 0);
    }
  }
}
