package org.fleetproof.model.scenario;

import java.util.function.DoubleFunction;

/** A user's {@link ConvexCost} on one weighted sum of shares, at every step or at the end. */
public final class CustomCost {
  /** The weight in the sum of a vehicle in a mode and at a state of charge. */
  @FunctionalInterface
  public interface Weighting {
    double at(Mode mode, double soc);

    /** The share of the fleet in one mode. */
    static Weighting shareOf(String modeName) {
      return (mode, soc) -> mode.name().equals(modeName) ? 1 : 0;
    }

    /** The mean power of a vehicle over a step, in kW, as the site's terms read it. */
    static Weighting powerKw() {
      return POWER;
    }
  }

  private static final Weighting POWER = (mode, soc) -> mode.powerKw().at(soc);

  private final String name;
  private final Weighting weighting;
  private final DoubleFunction<ConvexCost> costAtHour;
  private final boolean running;

  private CustomCost(
      String name, Weighting weighting, DoubleFunction<ConvexCost> costAtHour, boolean running) {
    this.name = name;
    this.weighting = weighting;
    this.costAtHour = costAtHour;
    this.running = running;
  }

  /** A cost in money per vehicle and hour. Each step takes the function for its middle hour. */
  public static CustomCost running(
      String name, Weighting weighting, DoubleFunction<ConvexCost> costAtHour) {
    return new CustomCost(name, weighting, costAtHour, true);
  }

  /** A cost in money per vehicle on the final shares. */
  public static CustomCost atEnd(String name, Weighting weighting, ConvexCost cost) {
    return new CustomCost(name, weighting, hour -> cost, false);
  }

  public String name() {
    return name;
  }

  public Weighting weighting() {
    return weighting;
  }

  public ConvexCost costAt(double hour) {
    return costAtHour.apply(hour);
  }

  public boolean isRunning() {
    return running;
  }
}
