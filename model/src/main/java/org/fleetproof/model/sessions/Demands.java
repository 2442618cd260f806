package org.fleetproof.model.sessions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What the model schedules. Mostly demand i is session i. The first columns of the matrix hold the
 * energy of each demand in each interval of its stay.
 *
 * <p>Very many sessions on step boundaries are <em>pooled</em> instead. One that needs 3.4 steps at
 * full power can do exactly what 0.6 of one that needs three and 0.4 of one that needs four can do
 * together. So one demand stands for all with the same stay, charger and whole number of steps.
 */
public final class Demands {
  /** Up to so many columns, each session has its own. */
  private static final long MOST_UNPOOLED = 1_000_000;

  /**
   * So many sessions that are alike.
   *
   * @param first the first interval of their stay
   * @param end the interval after its last
   * @param kwh what they need together, as far as it fits the stay
   */
  public record Demand(int first, int end, double chargerKw, double sessions, double kwh) {
    /** The most that they can draw together. */
    public double kw() {
      return sessions * chargerKw;
    }
  }

  private record Kind(int first, int end, double chargerKw) {}

  /** By their need in whole steps, how many sessions of a kind there are, and their demand. */
  private static final class Pool {
    final double[] sessions;
    final int[] demand;

    Pool(Kind kind) {
      sessions = new double[kind.end - kind.first + 2];
      demand = new int[sessions.length];
    }
  }

  private final SessionStays stays;
  private final List<Demand> demands = new ArrayList<>();
  private final Map<Kind, Pool> pools = new HashMap<>();
  private final long[] firstColumn;

  Demands(SessionStays stays) {
    this.stays = stays;
    long columns =
        IntStream.range(0, stays.count()).mapToLong(s -> stays.end(s) - stays.first(s)).sum();
    if (columns > MOST_UNPOOLED && stays.intervals().areSteps()) {
      pool();
    }
    if (pools.isEmpty()) {
      for (int session = 0; session < stays.count(); session++) {
        Kind kind = kind(session);
        demands.add(new Demand(kind.first, kind.end, kind.chargerKw, 1, stays.fitKwh(session)));
      }
    }
    firstColumn = new long[demands.size() + 1];
    for (int index = 0; index < demands.size(); index++) {
      firstColumn[index + 1] = firstColumn[index] + get(index).end - get(index).first;
    }
  }

  /** Leaves no pools if there would be too many to gain by them. */
  private void pool() {
    for (int session = 0; session < stays.count(); session++) {
      double[] sessions = pools.computeIfAbsent(kind(session), Pool::new).sessions;
      double steps = stepsNeeded(session);
      sessions[(int) steps] += 1 - steps % 1;
      sessions[(int) steps + 1] += steps % 1;
      if (pools.size() > stays.count() / 8) {
        pools.clear();
        return;
      }
    }
    pools.entrySet().stream()
        .sorted(
            Map.Entry.comparingByKey(
                Comparator.comparingInt(Kind::first)
                    .thenComparingInt(Kind::end)
                    .thenComparingDouble(Kind::chargerKw)))
        .forEach(entry -> add(entry.getKey(), entry.getValue()));
  }

  private void add(Kind kind, Pool pool) {
    for (int steps = 1; steps < pool.sessions.length; steps++) {
      double sessions = pool.sessions[steps];
      if (sessions > 0) {
        pool.demand[steps] = demands.size();
        double kwh = sessions * steps * kind.chargerKw * stays.intervals().hours(0);
        demands.add(new Demand(kind.first, kind.end, kind.chargerKw, sessions, kwh));
      }
    }
  }

  private Kind kind(int session) {
    return new Kind(stays.first(session), stays.end(session), stays.log().chargerKw(session));
  }

  private double stepsNeeded(int session) {
    double stepKwh = stays.log().chargerKw(session) * stays.intervals().hours(0);
    return Math.min(stays.end(session) - stays.first(session), stays.needKwh(session) / stepKwh);
  }

  public int count() {
    return demands.size();
  }

  public Demand get(int index) {
    return demands.get(index);
  }

  /** Whether its demands are other than the sessions. */
  public boolean arePooled() {
    return !pools.isEmpty();
  }

  /** The number of energies: one for each demand in each interval of its stay. */
  public long energies() {
    return firstColumn[demands.size()];
  }

  /** The column of a demand's energy in the first interval of its stay. The others follow it. */
  public int column(int index) {
    return (int) firstColumn[index];
  }

  /** The demand whose energy a column holds. */
  int ofColumn(int column) {
    int index = Arrays.binarySearch(firstColumn, column);
    index = index >= 0 ? index : -index - 2;
    // A demand with no stay has no column.
    while (firstColumn[index + 1] == column) {
      index++;
    }
    return index;
  }

  /** What such energies give one session in each interval of its stay. */
  public double[] ofSession(int session, double[] energiesKwh) {
    double[] kwh = new double[stays.end(session) - stays.first(session)];
    Pool pool = pools.get(kind(session));
    if (pool == null) {
      System.arraycopy(energiesKwh, column(session), kwh, 0, kwh.length);
      return kwh;
    }
    double steps = stepsNeeded(session);
    for (int whole = Math.max(1, (int) steps); whole < steps + 1; whole++) {
      double part = (1 - Math.abs(whole - steps)) / pool.sessions[whole];
      for (int at = 0; pool.sessions[whole] > 0 && at < kwh.length; at++) {
        kwh[at] += part * energiesKwh[column(pool.demand[whole]) + at];
      }
    }
    return kwh;
  }
}
