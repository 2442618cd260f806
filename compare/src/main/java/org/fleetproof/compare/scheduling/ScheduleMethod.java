package org.fleetproof.compare.scheduling;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.simulation.JudgedSchedule;
import org.fleetproof.model.simulation.Schedule;
import org.fleetproof.model.simulation.Scheduling;
import org.fleetproof.solvers.library.schedule.MilpSchedule;
import org.fleetproof.solvers.library.schedule.SessionReferences;

/** The ways to find a schedule for whole vehicles. */
public enum ScheduleMethod {
  /** Our own, by prices. */
  PLANNER,
  /** Branch and bound, the exact reference for small fleets. */
  MILP,
  /** For sessions, the optimum of chargers that run at any power. */
  LP;

  /** Branch and bound may never end, so it has a time limit even if none is given. */
  private static final double MILP_SECONDS = 60;

  /** How far a library's solver may leave a power from what it means. */
  private static final double SOLVER_ROUNDING_KW = 1e-6;

  /**
   * A schedule beside the bound for its fleet.
   *
   * @param milp what the MILP solver claims, if that found it
   * @param remarks what else a reader must know of how it was found
   * @param gaveNone whether the solver gave no schedule, so that nobody switches in this one
   * @param seconds the time that the method took
   */
  public record Found(
      JudgedSchedule judged,
      Optional<MilpClaim> milp,
      List<String> remarks,
      boolean gaveNone,
      double seconds) {
    Found(JudgedSchedule judged, double seconds) {
      this(judged, Optional.empty(), List.of(), false, seconds);
    }
  }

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
    double seconds = limitSeconds.orElse(Double.POSITIVE_INFINITY);
    Scheduling limited = limited(fleet, seconds);
    if (this == PLANNER) {
      long start = System.nanoTime();
      return new Found(limited.run(), (System.nanoTime() - start) * 1e-9);
    }
    if (fleet.model().sessions().isPresent()) {
      return forSessions(fleet.arrivals().model(), limitSeconds);
    }
    if (this == LP) {
      throw new InputException("The method lp needs a case with sessions. For a fleet, use milp.");
    }
    MilpSchedule milp = MilpSchedule.of(fleet, limitSeconds.orElse(MILP_SECONDS));
    JudgedSchedule judged = limited.judgeAsOwn(milp.schedule().orElseGet(fleet::arrivals));
    return new Found(
        cutShort(judged, milp.timeLimitReached()),
        Optional.of(new MilpClaim(milp.status(), milp.claimedBound(), milp.seconds())),
        List.of(),
        milp.schedule().isEmpty(),
        milp.seconds());
  }

  private Found forSessions(FleetModel given, OptionalDouble limitSeconds) {
    double seconds = limitSeconds.orElse(Double.POSITIVE_INFINITY);
    boolean relaxes = this == LP && given.relaxation().isPresent();
    FleetModel model = relaxes ? atAnyPower(given) : given;
    Scheduling log = limited(Scheduling.of(model), seconds);
    // Refuses a case that cannot be scheduled before any solver starts.
    Schedule idle = log.arrivals();
    SessionModel sessions = model.sessions().orElseThrow();
    SessionReferences.Reference found =
        this == LP
            ? SessionReferences.lp(model, seconds)
            : SessionReferences.milp(sessions, limitSeconds.orElse(MILP_SECONDS));
    Schedule schedule =
        found
            .schedule()
            .map(powers -> log.scheduleByDraws(powers::of, SOLVER_ROUNDING_KW, 0))
            .orElse(idle);
    MilpClaim claim =
        new MilpClaim(found.status(), found.bound() / sessions.divisor(), found.seconds());
    return new Found(
        cutShort(log.judge(schedule), found.timeLimitReached()),
        Optional.of(claim).filter(any -> this == MILP),
        relaxes
            ? List.of(
                "This is a yardstick: it and its bound leave minChargerKw and switchCost aside, so"
                    + " the case's chargers may be unable to follow it.")
            : List.of(),
        found.schedule().isEmpty(),
        found.seconds());
  }

  private static FleetModel atAnyPower(FleetModel model) {
    Sessions free = model.scenario().sessions().orElseThrow().withMinChargerKw(0);
    return FleetModel.of(model.scenario().toBuilder().sessions(free).build(), model.refine());
  }

  private static JudgedSchedule cutShort(JudgedSchedule judged, boolean bySolver) {
    return new JudgedSchedule(
        judged.outcome(), judged.bound(), judged.timeLimitReached() || bySolver);
  }

  /** Judges a schedule from elsewhere. */
  public static Found judge(Scheduling fleet, Schedule schedule, double limitSeconds) {
    return new Found(limited(fleet, limitSeconds).judge(schedule), 0);
  }
}
