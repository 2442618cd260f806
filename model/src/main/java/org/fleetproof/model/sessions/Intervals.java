package org.fleetproof.model.sessions;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The horizon, cut at each step's boundary and wherever a session comes or goes. All those times
 * are whole numbers of <em>ticks</em>.
 */
public final class Intervals {
  private final double horizonHours;
  private final int ticksPerStep;

  /** The tick at which each interval begins, and last the end of the horizon. */
  private final int[] ticks;

  private final int[] firstOfStep;
  private final double[] hours;

  Intervals(double horizonHours, int steps, int ticksPerStep, IntStream events) {
    this.horizonHours = horizonHours;
    this.ticksPerStep = ticksPerStep;
    int[] all =
        IntStream.concat(
                IntStream.rangeClosed(0, steps).map(step -> step * ticksPerStep),
                events.filter(tick -> tick % ticksPerStep != 0))
            .toArray();
    Arrays.sort(all);
    firstOfStep = new int[steps + 1];
    int count = 0;
    for (int tick : all) {
      if (count == 0 || tick > all[count - 1]) {
        if (tick % ticksPerStep == 0) {
          firstOfStep[tick / ticksPerStep] = count;
        }
        all[count++] = tick;
      }
    }
    ticks = Arrays.copyOf(all, count);
    hours = new double[count - 1];
    Arrays.setAll(hours, interval -> hourOfTick(ticks[interval + 1] - ticks[interval]));
  }

  public int count() {
    return hours.length;
  }

  /** The hour at which an interval begins; for {@link #count()}, the end of the horizon. */
  public double hour(int interval) {
    return hourOfTick(ticks[interval]);
  }

  /** An interval's length. */
  public double hours(int interval) {
    return hours[interval];
  }

  /** The step that an interval lies in. */
  public int step(int interval) {
    return ticks[interval] / ticksPerStep;
  }

  /** The first interval of a step; for the number of steps, {@link #count()}. */
  public int first(int step) {
    return firstOfStep[step];
  }

  /** The hour at which a step begins. */
  public double stepHour(int step) {
    return hourOfTick(step * ticksPerStep);
  }

  /** Whether nobody comes or goes within a step. */
  public boolean areSteps() {
    return ticks.length == firstOfStep.length;
  }

  double hourOfTick(int tick) {
    return horizonHours * tick / ticks[ticks.length - 1];
  }

  /** The last interval that begins no later than a tick. */
  int at(int tick) {
    int step = tick / ticksPerStep;
    if (tick % ticksPerStep == 0) {
      return firstOfStep[step];
    }
    int found = Arrays.binarySearch(ticks, firstOfStep[step], firstOfStep[step + 1], tick);
    return found >= 0 ? found : -found - 2;
  }
}
