package org.fleetproof.model.sessions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The power that really flows to each session. It may change at any instant. Immutable. */
public final class PowerSchedule {
  /** A time in which one session draws one power, which is above 0. */
  public record Draw(double fromHour, double toHour, double kw) {
    public double kwh() {
      return kw * (toHour - fromHour);
    }
  }

  private static final double[] NOTHING = {};

  /** For each session, the three numbers of each draw. */
  private final double[][] draws;

  private PowerSchedule(double[][] draws) {
    this.draws = draws;
  }

  /** Begins a schedule in which none of so many sessions charges. */
  public static Builder builder(int sessions) {
    return new Builder(sessions);
  }

  /** Each session draws its energy of each interval evenly. */
  public static PowerSchedule ofEnergies(SessionModel model, double[] energiesKwh) {
    Intervals intervals = model.intervals();
    Builder schedule = builder(model.stays().count());
    for (int session = 0; session < model.stays().count(); session++) {
      int interval = model.stays().first(session);
      for (double kwh : model.demands().ofSession(session, energiesKwh)) {
        double kw = kwh / intervals.hours(interval);
        schedule.add(session, intervals.hour(interval), intervals.hour(++interval), kw);
      }
    }
    return schedule.build();
  }

  public int sessions() {
    return draws.length;
  }

  /** A session's draws, in the order of time. */
  public List<Draw> of(int session) {
    double[] numbers = draws[session];
    List<Draw> list = new ArrayList<>(numbers.length / 3);
    for (int at = 0; at < numbers.length; at += 3) {
      list.add(new Draw(numbers[at], numbers[at + 1], numbers[at + 2]));
    }
    return list;
  }

  /** Collects draws. Builds once. */
  public static final class Builder {
    /** Powers that differ by less than this part are one power, and so many kW are none. */
    private static final double SAME = 1e-11;

    private final double[][] draws;
    private final int[] used;

    private Builder(int sessions) {
      draws = new double[sessions][];
      Arrays.fill(draws, NOTHING);
      used = new int[sessions];
    }

    /**
     * Adds a draw, which joins the one before it if it continues that.
     *
     * @throws IllegalArgumentException if it begins before the session's last one ends
     */
    public Builder add(int session, double fromHour, double toHour, double kw) {
      if (kw <= SAME || toHour <= fromHour) {
        return this;
      }
      double[] own = draws[session];
      int end = used[session];
      if (end > 0 && fromHour < own[end - 2]) {
        throw new IllegalArgumentException("the draws of session " + session + " overlap");
      }
      if (end > 0 && fromHour == own[end - 2] && Math.abs(kw - own[end - 1]) <= SAME * kw) {
        own[end - 2] = toHour;
        return this;
      }
      if (end == own.length) {
        draws[session] = Arrays.copyOf(own, Math.max(6, 2 * end));
      }
      System.arraycopy(new double[] {fromHour, toHour, kw}, 0, draws[session], end, 3);
      used[session] += 3;
      return this;
    }

    public PowerSchedule build() {
      Arrays.setAll(draws, session -> Arrays.copyOf(draws[session], used[session]));
      return new PowerSchedule(draws);
    }
  }
}
