package org.fleetproof.model.scenario;

import static org.fleetproof.model.scenario.Ranges.notNegative;
import static org.fleetproof.model.scenario.Ranges.positive;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;

/** What makes a scenario valid. Messages name the keys of the case file. */
final class ScenarioRules {
  /**
   * Twenty minutes typed as 0.333333 hours still divide; the model then spreads the steps evenly.
   */
  private static final double RELATIVE_STEP_SLACK = 1.5e-6;

  /** However many steps there are, no more than this part of one may be left over. */
  private static final double MOST_STEP_SLACK = 1e-3;

  private final Scenario scenario;
  private final boolean plain;

  /** A plain scenario states its one fleet directly. */
  ScenarioRules(Scenario scenario, boolean plain) {
    this.scenario = scenario;
    this.plain = plain;
  }

  void check() {
    ScenarioLimits.check(scenario);
    checkGrid();
    notNegative("socCells", scenario.socCells());
    if (plain) {
      new GroupRules(scenario.groups().get(0)).check();
      checkTiming(scenario.groups().get(0));
    } else if (scenario.timing() == Timing.PAPER) {
      throw new InputException(
          "timing is \"paper\", which groups and sessions do not have. Leave it out.");
    } else {
      scenario.sessions().ifPresentOrElse(this::checkSessions, this::checkGroups);
    }
    Site site = scenario.site();
    site.trackingWeight().ifPresent(w -> notNegative("site.trackingWeight", w.line.least()));
    notNegative("site.demandChargePerKw", site.demandChargePerKw());
  }

  /**
   * The paper's timing bills a mode a step late, so the last step's charge would be free to sell.
   */
  private void checkTiming(Group fleet) {
    for (Mode mode : fleet.modes()) {
      if (scenario.timing() == Timing.PAPER && mode.feedsGrid()) {
        throw new InputException(
            "timing is \"paper\", which bills a mode one step late, and so makes energy with mode \"%s\", which feeds the grid. Leave timing out."
                .formatted(mode.name()));
      }
    }
  }

  private void checkGrid() {
    positive("horizonHours", scenario.horizonHours());
    positive("stepSeconds", scenario.stepSeconds());
    double horizonSeconds = scenario.horizonHours() * 3600;
    double steps = horizonSeconds / scenario.stepSeconds();
    double whole = Math.max(1, Math.rint(steps));
    if (!isNear(steps, whole)) {
      throw new InputException(
          "stepSeconds is "
              + Numbers.plain(scenario.stepSeconds())
              + ", which does not divide the horizon of "
              + Numbers.plain(horizonSeconds)
              + " seconds. Did you mean "
              + Numbers.plain(horizonSeconds / whole)
              + "?");
    }
  }

  static boolean isNear(double steps, double whole) {
    return Math.abs(steps - whole) <= Math.min(MOST_STEP_SLACK, RELATIVE_STEP_SLACK * whole);
  }

  private void checkGroups() {
    Set<String> names = new HashSet<>();
    Set<String> modes = new HashSet<>();
    for (Group group : scenario.groups()) {
      String key = "groups[" + names.size() + "]";
      try {
        if (group.name().isBlank() || !names.add(group.name())) {
          throw new InputException(
              "name is \"" + group.name() + "\". Give each group a name of its own.");
        }
        checkStay(group);
        group.socCells().ifPresent(cells -> positive("socCells", cells));
        new GroupRules(group).check();
        if (!group.modes().stream().allMatch(mode -> modes.add(group.fullName(mode.name())))) {
          throw new InputException(
              "its name and a mode's, joined by \"/\", spell those of another group. Rename one.");
        }
      } catch (InputException e) {
        throw e.in(key);
      }
    }
  }

  private void checkStay(Group group) {
    double leaveHour = group.leaveHour().orElse(scenario.horizonHours());
    if (step("arriveHour", group.arriveHour()) >= step("leaveHour", leaveHour)) {
      throw new InputException(
          "it arrives at hour %s and leaves at hour %s. Hours count from the case's start, so begin the case before the group arrives, and let it stay a step at least."
              .formatted(Numbers.plain(group.arriveHour()), Numbers.plain(leaveHour)));
    }
  }

  /** The step that begins at an hour. */
  private double step(String key, double hour) {
    double steps = Math.rint(scenario.horizonHours() * 3600 / scenario.stepSeconds());
    double position = hour / scenario.horizonHours() * steps;
    double whole = Math.rint(position);
    if (!(whole >= 0 && whole <= steps)) {
      throw new InputException(
          "%s is %s, which is outside the horizon. Give an hour from 0 to %s, counted from the case's start."
              .formatted(key, Numbers.plain(hour), Numbers.plain(scenario.horizonHours())));
    }
    if (!isNear(position, whole)) {
      throw new InputException(
          "%s is %s, which is within a step. Did you mean %s?"
              .formatted(
                  key,
                  Numbers.plain(hour),
                  Numbers.plain(whole * scenario.horizonHours() / steps)));
    }
    return whole;
  }

  private void checkResolution(double seconds) {
    positive("sessions.resolutionSeconds", seconds);
    if (!Scenario.divides(seconds, scenario.stepSeconds())) {
      throw new InputException(
          "sessions.resolutionSeconds is %s, which does not divide the step of %s seconds. Give the step, or a whole fraction of it."
              .formatted(Numbers.plain(seconds), Numbers.plain(scenario.stepSeconds())));
    }
  }

  /** A weaker charger among others is only on or off. But a minimum above all is a mistake. */
  private static void checkMinimum(Sessions sessions) {
    double kw = sessions.minChargerKw();
    if (kw == Double.POSITIVE_INFINITY) {
      return;
    }
    notNegative("sessions.minChargerKw", kw);
    double strongest =
        IntStream.range(0, sessions.count()).mapToDouble(sessions::chargerKw).max().orElse(kw);
    if (kw > strongest && strongest > 0) {
      throw new InputException(
          "sessions.minChargerKw is %s, but no charger gives more than %s kW. Give less, or \"full\" for chargers that are only on or off."
              .formatted(Numbers.plain(kw), Numbers.plain(strongest)));
    }
  }

  private void checkSessions(Sessions sessions) {
    ScenarioLimits.check(sessions);
    sessions.unservedPerKwh().ifPresent(price -> notNegative("sessions.unservedPerKwh", price));
    notNegative("sessions.switchCost", sessions.switchCost());
    sessions.resolutionSeconds().ifPresent(this::checkResolution);
    checkMinimum(sessions);
    for (int session = 0; session < sessions.count(); session++) {
      try {
        double arriveHour = sessions.arriveHour(session);
        double leaveHour = sessions.leaveHour(session);
        if (!(arriveHour < scenario.horizonHours()) || (arriveHour < 0 && leaveHour <= 0)) {
          throw new InputException(
              "it stays from hour %s to %s, outside the horizon. Leave it out."
                  .formatted(Numbers.plain(arriveHour), Numbers.plain(leaveHour)));
        }
        positive("its stay", leaveHour - arriveHour);
        positive("its energy", sessions.energyKwh(session));
        positive("chargerKw", sessions.chargerKw(session));
        ScenarioLimits.check(sessions, session);
      } catch (InputException e) {
        throw e.in("session " + sessions.id(session));
      }
    }
  }
}
