package org.fleetproof.compare.output;

import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Scenario;

/** What all outputs ask about a case's vehicles, whether one fleet, groups or sessions. */
public final class Vehicles {
  private Vehicles() {}

  /** Whether they are all alike and stay throughout, as in the paper. */
  public static boolean areOneFleet(Scenario scenario) {
    return scenario.groups().size() == 1 && !scenario.hasGroups();
  }

  /** Whether some of them should leave with a least charge. */
  public static boolean haveFloor(Scenario scenario) {
    return scenario.groups().stream().anyMatch(group -> group.finalSoc().isPresent());
  }

  /** Such as "1 vehicle" or "1,200 sessions". */
  public static String count(Scenario scenario, long count) {
    return Text.count(count, scenario.noun());
  }

  /** That so many run empty, to follow a dispatch or a schedule. The count may be a mean. */
  public static String letsRunEmpty(double count) {
    boolean whole = count == Math.rint(count);
    return "lets "
        + (whole ? Text.count((long) count, "vehicle") : Numbers.rough(count) + " vehicles")
        + " run empty on the way";
  }

  /** Such as " of vans", and nothing for a fleet that is no named group. */
  public static String of(Group group) {
    return group.name().isEmpty() ? "" : " of " + group.name();
  }
}
