package org.fleetproof.compare.scheduling;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.fleetproof.model.simulation.JudgedSchedule;
import org.fleetproof.model.simulation.Schedule;
import org.fleetproof.model.simulation.Scheduling;
import org.fleetproof.solvers.library.schedule.MilpSchedule;

/** The ways to find a schedule for whole vehicles. */
public enum ScheduleMethod {
  /** Our own, by prices. */
  PLANNER,
  /** Branch and bound, the exact reference for small fleets. */
  MILP,
  /** For sessions, the optimum with adjustable power, as a yardstick. */
  LP;

  /** Branch and bound may never end, so it has a time limit even if none is given. */
  private static final double MILP_SECONDS = 60;

  /**
   * A schedule beside the bound for its fleet.
   *
   * @param milp what the MILP solver claims, if that found it
   * @param gaveNone whether the solver gave no schedule, so that nobody switches in this one
   * @param seconds the time that the method took
   */
  public record Found(
      JudgedSchedule judged, Optional<MilpSchedule> milp, boolean gaveNone, double seconds) {}

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static ScheduleMethod named(String label) {
    List<String> labels = Arrays.stream(values()).map(ScheduleMethod::label).toList();
    return Arrays.stream(values())
        .filter(method -> method.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no method "
                        + Spelling.quote(label)
                        + "."
                        + Spelling.hint(label, labels, "The methods are")));
  }

  /** The search with a time limit, which may be infinite. */
  public static Scheduling limited(Scheduling fleet, double seconds) {
    return Double.isInfinite(seconds)
        ? fleet
        : fleet.withTimeLimit(Duration.ofNanos((long) Math.ceil(seconds * 1e9)));
  }

  /** Plans for one fleet. */
  public Found find(Scheduling fleet, OptionalDouble limitSeconds) {
    Scheduling limited = limited(fleet, limitSeconds.orElse(Double.POSITIVE_INFINITY));
    if (this == PLANNER) {
      long start = System.nanoTime();
      return new Found(limited.run(), Optional.empty(), false, (System.nanoTime() - start) * 1e-9);
    }
    if (this == LP) {
      throw new InputException("The method lp needs a case with sessions. For a fleet, use milp.");
    }
    MilpSchedule milp = MilpSchedule.of(fleet, limitSeconds.orElse(MILP_SECONDS));
    JudgedSchedule judged = limited.judgeAsOwn(milp.schedule().orElseGet(fleet::arrivals));
    return new Found(
        new JudgedSchedule(
            judged.outcome(), judged.bound(), judged.timeLimitReached() || milp.timeLimitReached()),
        Optional.of(milp),
        milp.schedule().isEmpty(),
        milp.seconds());
  }

  /** Judges a schedule from elsewhere. */
  public static Found judge(Scheduling fleet, Schedule schedule, double limitSeconds) {
    JudgedSchedule judged = limited(fleet, limitSeconds).judge(schedule);
    return new Found(judged, Optional.empty(), false, 0);
  }
}
