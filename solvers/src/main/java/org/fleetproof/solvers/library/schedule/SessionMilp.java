package org.fleetproof.solvers.library.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SessionStays;
import org.fleetproof.solvers.library.OrToolsMilp;

/**
 * The sessions' matrix with real chargers. Each interval is cut into {@value #SLOTS} slots, whose
 * lengths the solver chooses. Throughout a slot, each charger is off or draws one power that it can
 * draw. So it ranges over the schedules whose powers change at no more than two instants inside any
 * interval. Squares are underestimated by tangents, and each round adds those at its solution.
 */
final class SessionMilp {
  private static final int SLOTS = 3;
  private static final int MOST_BINARIES = 100_000;
  private static final int FIRST_TANGENTS = 12;
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** A slot that is a smaller part of its interval is the solver's rounding. */
  private static final double NOISE = 1e-10;

  /** What a round found, with the solver's bound on the site's bill. */
  record Round(Optional<PowerSchedule> schedule, double bound, boolean finished) {}

  private final SessionModel model;
  private final SessionStays stays;
  private final Intervals intervals;
  private final ConicProgram convex;
  private final double switchCost;
  private final double mayLackKwh;

  /** Money is counted in a unit of the case's own, so that the currency plays no part. */
  private final double moneyUnit;

  private final List<double[]> visited = new ArrayList<>();
  private final BitSet integers = new BitSet();

  /** The column of the first slot's part of its interval. Those of the other slots follow it. */
  private final int firstSlot;

  /** For each session, the first of three columns for each slot: on, mean kW, and switched on. */
  private final int[] firstColumn;

  SessionMilp(SessionModel model, double switchCost, double mayLackKwh) {
    long binaries = SLOTS * model.demands().energies();
    if (model.demands().arePooled() || binaries > MOST_BINARIES) {
      throw new InputException(
          "The MILP of these sessions would have more than %d binary columns. Take fewer sessions or longer steps, or leave out --method."
              .formatted(MOST_BINARIES));
    }
    this.model = model;
    this.switchCost = switchCost;
    this.mayLackKwh = mayLackKwh;
    stays = model.stays();
    intervals = model.intervals();
    convex = model.matrix().assemble();
    moneyUnit = model.moneyScale();
    firstSlot = convex.columns();
    firstColumn = new int[stays.count()];
    for (int tangent = -FIRST_TANGENTS; tangent <= FIRST_TANGENTS; tangent++) {
      double[] x = new double[convex.columns()];
      Arrays.fill(x, model.unitKw() * tangent / FIRST_TANGENTS);
      visited.add(x);
    }
  }

  Round next(OrToolsMilp solver, double seconds) {
    ProgramBuilder milp = copyOfConvex();
    int[] totals = addSlots(milp);
    int lacking = milp.addRow(0, mayLackKwh);
    for (int session = 0; session < stays.count(); session++) {
      milp.addEntry(lacking, unserved(session), 1);
      addSession(milp, session, totals);
    }
    addTangents(milp);
    OrToolsMilp.Claim claim = solver.solve(milp.build(), integers, seconds);
    claim.x().ifPresent(visited::add);
    double bound = claim.bound() * moneyUnit + convex.constant() * model.divisor();
    return new Round(claim.x().map(this::schedule), bound, claim.finished());
  }

  private int unserved(int session) {
    return (int) model.demands().energies() + session;
  }

  private ProgramBuilder copyOfConvex() {
    ProgramBuilder milp = ConicProgram.builder("schedule");
    for (int column = 0; column < convex.columns(); column++) {
      double cost = convex.cost(column) * model.divisor() / moneyUnit;
      milp.addColumn(convex.columnLower(column), convex.columnUpper(column), cost);
    }
    for (int row = 0; row < convex.rows(); row++) {
      milp.addRow(convex.rowLower(row), convex.rowUpper(row));
    }
    convex
        .matrix()
        .createCoordinateIterator()
        .forEachRemaining(entry -> milp.addEntry(entry.row, entry.col, entry.value));
    return milp;
  }

  /** For each slot, the first of three rows: maxKw, minKw, and room for the least powers. */
  private int[] addSlots(ProgramBuilder milp) {
    int[] totals = new int[SLOTS * intervals.count()];
    for (int interval = 0; interval < intervals.count(); interval++) {
      int step = intervals.step(interval);
      double mostKw = Math.min(model.site().mostKw(step), 2 * model.unitKw());
      int whole = milp.addRow(1, 1);
      for (int slot = SLOTS * interval; slot < SLOTS * (interval + 1); slot++) {
        int part = milp.addColumn(0, 1, 0);
        milp.addEntry(whole, part, 1);
        totals[slot] = addRow(milp, -NONE, 0, part, -mostKw);
        addRow(milp, 0, NONE, part, -model.site().leastKw(step));
        milp.addRow(-NONE, mostKw);
      }
    }
    return totals;
  }

  private void addSession(ProgramBuilder milp, int session, int[] totals) {
    double most = model.log().chargerKw(session);
    double least = model.log().minChargerKw(session);
    int energy = model.demands().column(session);
    int charges = milp.addColumn(0, 1, 0);
    int starts = addRow(milp, 0, NONE, charges, -1);
    int on = -1;
    firstColumn[session] = charges + 1;
    for (int interval = stays.first(session); interval < stays.end(session); interval++) {
      int sum = addRow(milp, 0, 0, energy++, -1 / intervals.hours(interval));
      for (int slot = SLOTS * interval; slot < SLOTS * (interval + 1); slot++) {
        int before = on;
        on = milp.addColumn(0, 1, 0);
        int kw = milp.addColumn(0, most, 0);
        int start = milp.addColumn(0, 1, 2 * switchCost / moneyUnit);
        integers.set(on);
        milp.addEntry(sum, kw, 1);
        milp.addEntry(starts, start, 1);
        milp.addEntry(totals[slot], kw, 1);
        milp.addEntry(totals[slot] + 1, kw, 1);
        milp.addEntry(totals[slot] + 2, on, least);
        addRow(milp, -NONE, 0, kw, 1, on, -most);
        addRow(milp, -NONE, 0, kw, 1, firstSlot + slot, -most);
        addRow(milp, -least, NONE, kw, 1, firstSlot + slot, -least, on, -least);
        int rise = addRow(milp, 0, NONE, start, 1, on, -1);
        if (before >= 0) {
          milp.addEntry(rise, before, 1);
        }
      }
    }
    if (on >= 0) {
      addLastStop(milp, session, charges, on);
    }
  }

  /** Each start has paid for a stop too. The last is free if the vehicle is served or leaves. */
  private void addLastStop(ProgramBuilder milp, int session, int charges, int lastOn) {
    double kwh = stays.fitKwh(session);
    int served = milp.addColumn(0, 1, 0);
    int free = milp.addColumn(0, 1, -switchCost / moneyUnit);
    integers.set(charges);
    integers.set(served);
    addRow(milp, kwh, NONE, unserved(session), 1, charges, kwh);
    addRow(milp, -NONE, kwh, unserved(session), 1, served, kwh);
    addRow(milp, -NONE, 0, free, 1, charges, -1);
    addRow(milp, -NONE, 0, free, 1, served, -1, lastOn, -1);
  }

  private void addTangents(ProgramBuilder milp) {
    convex
        .quadratic()
        .createCoordinateIterator()
        .forEachRemaining(
            square -> {
              double weight = square.value / 2 * model.divisor() / moneyUnit;
              int cost = milp.addColumn(0, NONE, 1);
              for (double[] x : visited) {
                double at = x[square.col];
                addRow(milp, -weight * at * at, NONE, cost, 1, square.col, -2 * weight * at);
              }
            });
  }

  /** Adds a row whose terms are pairs of a column and its coefficient. */
  private static int addRow(ProgramBuilder milp, double lower, double upper, double... terms) {
    int row = milp.addRow(lower, upper);
    for (int at = 0; at < terms.length; at += 2) {
      milp.addEntry(row, (int) terms[at], terms[at + 1]);
    }
    return row;
  }

  private PowerSchedule schedule(double[] x) {
    double[] hours =
        IntStream.rangeClosed(0, SLOTS * intervals.count())
            .mapToDouble(slot -> hour(x, slot))
            .toArray();
    PowerSchedule.Builder schedule = PowerSchedule.builder(stays.count());
    for (int session = 0; session < stays.count(); session++) {
      int on = firstColumn[session];
      for (int slot = SLOTS * stays.first(session); slot < SLOTS * stays.end(session); slot++) {
        if (x[on] > 0.5 && hours[slot + 1] > hours[slot]) {
          double kw = Math.min(model.log().chargerKw(session), x[on + 1] / x[firstSlot + slot]);
          kw = Math.max(model.log().minChargerKw(session), kw);
          schedule.add(session, hours[slot], hours[slot + 1], kw);
        }
        on += 3;
      }
    }
    return schedule.build();
  }

  /** When a slot begins. */
  private double hour(double[] x, int slot) {
    int interval = slot / SLOTS;
    double part =
        Arrays.stream(x, firstSlot + SLOTS * interval, firstSlot + slot)
            .filter(length -> length > NOISE)
            .sum();
    return part > 1 - SLOTS * NOISE
        ? intervals.hour(interval + 1)
        : intervals.hour(interval) + (part == 0 ? 0 : part * intervals.hours(interval));
  }
}
