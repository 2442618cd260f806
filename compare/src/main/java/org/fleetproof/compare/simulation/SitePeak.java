package org.fleetproof.compare.simulation;

import java.util.stream.IntStream;
import org.fleetproof.compare.output.Clock;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.simulation.Outcome;

/**
 * The site's highest power.
 *
 * @param step the first that reaches it
 * @param stepsNear how many come within {@link #NEAR} of it
 */
public record SitePeak(Outcome outcome, double kw, int step, long stepsNear) {
  private static final double NEAR = 0.01;

  /** Sums of the same chargers in another order differ by less. */
  public static final double ROUNDING = 1e-9;

  public static SitePeak of(Outcome outcome) {
    double kw = outcome.peakPowerKw();
    return new SitePeak(
        outcome,
        kw,
        within(outcome, kw, ROUNDING).findFirst().orElseThrow(),
        within(outcome, kw, NEAR).count());
  }

  private static IntStream within(Outcome outcome, double kw, double part) {
    int steps = outcome.schedule().model().steps();
    // A peak of 0 is the difference of larger powers, and has their rounding.
    double size =
        IntStream.range(0, steps)
            .mapToDouble(step -> Math.abs(outcome.sitePowerKw(step)))
            .reduce(1, Math::max);
    double least = kw - Math.max(part * Math.abs(kw), ROUNDING * size);
    return IntStream.range(0, steps).filter(step -> outcome.sitePowerKw(step) >= least);
  }

  /** One of the site's series as a step answers to it, in proportion to the size of the fleet. */
  public static double seriesKw(Outcome outcome, Series kw, int step) {
    FleetModel model = outcome.schedule().model();
    int lag = model.timing() == Timing.PAPER ? 1 : 0;
    return model.grid().mean(kw, Math.min(model.steps() - 1, step + lag))
        * outcome.inAll(1)
        / Math.max(1, model.scenario().vehicles());
  }

  public String power() {
    return FleetFigure.PEAK.text(kw) + " kW";
  }

  /** The same with the highest power at any instant, if that is higher than any step's mean. */
  public String powerAndInstant() {
    String highest =
        FleetFigure.PEAK.text(
                IntStream.range(0, outcome.schedule().model().steps())
                    .mapToDouble(outcome::highestKw)
                    .max()
                    .orElse(kw))
            + " kW";
    return highest.equals(power()) ? highest : power() + " (" + highest + " at an instant)";
  }

  public String time() {
    FleetModel model = outcome.schedule().model();
    return Clock.of(model.scenario()).at(model.grid().hour(step));
  }

  public String sentence() {
    FleetModel model = outcome.schedule().model();
    Site site = model.scenario().site();
    return "The site's power peaks at "
        + powerAndInstant()
        + (site.baseLoadKw().isPresent() ? " with its base load" : "")
        + (stepsNear > 1 ? ", first at " : ", at ")
        + time()
        + site.maxKw()
            .map(limit -> FleetFigure.PEAK.text(seriesKw(outcome, limit, step)))
            .map(limit -> ", when the limit is " + limit + " kW")
            .orElse("")
        + (stepsNear > 1
            ? ". It is within "
                + Numbers.percent(NEAR)
                + " of that peak for "
                + Clock.duration(stepsNear * model.grid().stepHours())
                + " in all."
            : ".");
  }
}
