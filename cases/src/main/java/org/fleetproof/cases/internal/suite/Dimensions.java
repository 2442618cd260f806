package org.fleetproof.cases.internal.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * An instance's horizon and grid.
 *
 * @param startHour the hour of the day at which the horizon starts
 */
record Dimensions(int hours, int stepMinutes, int cells, int startHour, boolean paperTiming) {
  private static final List<Integer> CELLS = List.of(20, 25, 30, 40, 50, 60, 80, 100, 150, 200);

  /** Users pair fine cells with fine steps: at most 50 cells at an hour, and 200 at 15 minutes. */
  private static final int MOST_CELL_MINUTES = 3000;

  /** One of the layouts of the tier's size, with the horizon and step dealt if these fit it. */
  static Dimensions draw(Draws draws, Tier tier, Wiring wiring) {
    int startHour = draws.oneOf(List.of(0, 6, 12, 16, 18, 20));
    // The paper's timing cannot stand beside a mode that feeds the grid.
    boolean paperTiming = draws.dealt("timing", List.of(false, true)) && !wiring.discharges();
    List<Dimensions> fitting = new ArrayList<>();
    for (int hours : tier.horizonHours()) {
      for (int minutes : tier.stepMinutes()) {
        for (int cells : CELLS) {
          Dimensions layout = new Dimensions(hours, minutes, cells, startHour, paperTiming);
          if (cells * minutes <= MOST_CELL_MINUTES
              && tier.holds(layout.steps() * cells * wiring.modesAndSwitches())) {
            fitting.add(layout);
          }
        }
      }
    }
    int hours = draws.dealt("horizon", tier.horizonHours());
    int minutes = draws.dealt("step", tier.stepMinutes());
    List<Dimensions> ofHorizon = preferring(fitting, layout -> layout.hours == hours);
    return draws.oneOf(preferring(ofHorizon, layout -> layout.stepMinutes == minutes));
  }

  private static List<Dimensions> preferring(List<Dimensions> layouts, Predicate<Dimensions> wish) {
    List<Dimensions> wished = layouts.stream().filter(wish).toList();
    return wished.isEmpty() ? layouts : wished;
  }

  int steps() {
    return hours * 60 / stepMinutes;
  }

  double stepHours() {
    return stepMinutes / 60.0;
  }

  /** The whole hours between the start and a step. */
  int hourOf(int step) {
    return step * stepMinutes / 60;
  }

  int hourOfDay(int hour) {
    return (startHour + hour) % 24;
  }

  /** A daily wave between −1 and 1, at so many hours after the start. */
  double dailyWave(int hour, double peakHourOfDay) {
    return StrictMath.cos(2 * Math.PI * (hourOfDay(hour) - peakHourOfDay) / 24);
  }
}
