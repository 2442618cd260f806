package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.util.Arrays;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;

/** A function of the hours since the start. Each step of a model takes its mean over that step. */
public final class Series implements Serializable {
  private static final long serialVersionUID = 1L;

  final Polyline line;

  private Series(Polyline line) {
    this.line = line;
  }

  public static Series constant(double value) {
    return points(new double[][] {{0, value}});
  }

  /** A constant that {@link ScenarioRules} will judge, and so may be NaN. */
  static Series unchecked(double value) {
    return new Series(new Polyline(new double[1], new double[] {value}));
  }

  Series times(double factor) {
    return new Series(
        new Polyline(
            line.positions, Arrays.stream(line.values).map(value -> factor * value).toArray()));
  }

  boolean isConstant() {
    return line.least() == line.greatest();
  }

  /** From [hour, value] pairs in ascending order, joined by lines and flat outside them. */
  public static Series points(double[][] points) {
    return new Series(Polyline.of("points", "hour", points));
  }

  /** From [hour, value] pairs in ascending order; each value holds until the next. */
  public static Series steps(double[][] steps) {
    Polyline given = Polyline.of("steps", "hour", steps);
    if (given.positions[0] > 0) {
      throw new InputException(
          "steps[0] is at hour "
              + Numbers.plain(given.positions[0])
              + ", so nothing holds before it. Begin with an entry at hour 0.");
    }
    double[] hours = new double[2 * steps.length - 1];
    double[] values = new double[hours.length];
    for (int i = 0; i < hours.length; i++) {
      hours[i] = given.positions[(i + 1) / 2];
      values[i] = given.values[i / 2];
    }
    return new Series(new Polyline(hours, values));
  }

  /** Refuses two series whose means over the step from an hour are in the wrong order. */
  public static void checkOrder(
      String lowerKey, double lower, String upperKey, double upper, double hour) {
    if (lower > upper) {
      throw new InputException(
          "%s is %s at hour %s, above the %s of %s. Lower the one or raise the other."
              .formatted(
                  lowerKey,
                  Numbers.plain(lower),
                  Numbers.plain(hour),
                  upperKey,
                  Numbers.plain(upper)));
    }
  }

  /** The [hour, value] pairs that lines join, ascending. A jump has two at one hour. */
  public double[][] corners() {
    double[][] corners = new double[line.positions.length][];
    Arrays.setAll(corners, i -> new double[] {line.positions[i], line.values[i]});
    return corners;
  }

  /** The exact mean between two hours, of which the second is the later. */
  public double mean(double fromHour, double toHour) {
    return line.mean(fromHour, toHour);
  }
}
