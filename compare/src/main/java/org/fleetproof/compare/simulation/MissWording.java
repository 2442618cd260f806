package org.fleetproof.compare.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Limit;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.simulation.Misses;
import org.fleetproof.model.simulation.Outcome;

/** The account of a fleet's misses, in sentences. */
public final class MissWording {

  /** One reason why so many vehicles miss. */
  record Cause(String label, String meaning, int count) {}

  private MissWording() {}

  /** How many end below the floor or go unserved, and why; nothing if none could. */
  public static List<String> of(Outcome outcome) {
    Scenario scenario = outcome.schedule().model().scenario();
    boolean sessions = scenario.sessions().isPresent();
    if (sessions && outcome.missed() == 0) {
      return List.of("Every session gets the energy that it needs.");
    }
    if (!sessions && !Vehicles.haveFloor(scenario)) {
      return List.of();
    }
    List<String> sentences =
        new ArrayList<>(
            sessions ? List.of(unserved(outcome, scenario)) : GroupMisses.sentences(outcome));
    if (!sessions && outcome.missed() > 0) {
      sentences.add(depth(outcome));
    }
    causes(outcome)
        .forEach(
            cause ->
                sentences.add(
                    cause.label + " (" + Text.count(cause.count) + "): " + cause.meaning + "."));
    sentences.addAll(remarks(outcome));
    return sentences;
  }

  private static String unserved(Outcome outcome, Scenario scenario) {
    return Text.count(outcome.missed())
        + " of "
        + Vehicles.count(scenario, outcome.vehicles())
        + (outcome.missed() == 1 ? " is" : " are")
        + " not fully served: "
        + Text.amount(outcome.unservedKwh())
        + " kWh are unserved.";
  }

  private static String depth(Outcome outcome) {
    return "The mean shortfall among them is "
        + Numbers.rough(outcome.meanShortfall())
        + ", and the lowest final charge is "
        + Numbers.rough(outcome.lowestFinalSoc())
        + ".";
  }

  /** Those that apply to any vehicle. */
  static List<Cause> causes(Outcome outcome) {
    FleetModel model = outcome.schedule().model();
    boolean sessions = model.sessions().isPresent();
    boolean limited = !sessions && model.chain().blocks().stream().anyMatch(Block::limitsMisses);
    Misses misses = outcome.misses();
    return Stream.of(
            new Cause(
                "Out of reach",
                sessions
                    ? "the need does not fit the whole steps of the stay within the horizon, even"
                        + " at full power"
                    : "no permitted switches get them there in time, even without the limits",
                misses.outOfReach()),
            new Cause(
                "Excused",
                "given up for the sake of cost or room" + (limited ? ", within exceptShare" : ""),
                misses.excused()),
            new Cause(
                "Blocked",
                "no room was found within " + limits(model.scenario(), misses),
                misses.blocked()),
            new Cause(
                "Not repaired",
                outcome.hasPolicy()
                    ? "the " + outcome.dispatch().label() + " dispatch has no repair"
                    : "the schedule leaves them short, beyond exceptShare",
                misses.unrepaired()))
        .filter(cause -> cause.count > 0)
        .toList();
  }

  /** On vehicles that were drained, and on the repair. */
  static List<String> remarks(Outcome outcome) {
    Scenario scenario = outcome.schedule().model().scenario();
    List<String> sentences = new ArrayList<>();
    if (scenario.sessions().isEmpty() && outcome.missed() > 0 && outcome.drained() > 0) {
      sentences.add(
          (outcome.hasPolicy() ? "The dispatch drains " : "The schedule drains ")
              + vehicles(outcome.drained())
              + " more than "
              + Numbers.plain(Outcome.DRAINED)
              + " below the charge on arrival.");
    }
    if (outcome.hasPolicy() && outcome.misses().replanned() > 0) {
      sentences.add(
          "The repair gave "
              + Vehicles.count(scenario, outcome.misses().replanned())
              + " a new plan.");
    }
    return sentences;
  }

  private static String limits(Scenario scenario, Misses misses) {
    List<String> names =
        misses.limitsInTheWay().stream().map(limit -> name(scenario, limit)).toList();
    return names.isEmpty() ? "the limits" : Text.list(names);
  }

  /** A limit by its key in the case file. */
  public static String name(Scenario scenario, Limit limit) {
    String side = limit.upper() ? "max" : "min";
    return switch (limit.kind()) {
      case SHARE -> side + "Share of mode " + scenario.modes().get(limit.index()).name();
      case POWER, PEAK, EXPORT -> side + "Kw of the site";
      case CUSTOM -> "a limit of the case's own";
      case FLOOR -> "the final charge" + Vehicles.of(scenario.groups().get(limit.index()));
      case DISTRIBUTION -> "the final charge";
    };
  }

  /** To follow a dispatch or a schedule. The count may be a mean. */
  static String letsRunEmpty(double count) {
    String vehicles =
        count == Math.rint(count) ? vehicles((int) count) : Numbers.rough(count) + " vehicles";
    return "lets " + vehicles + " run empty on the way";
  }

  static String vehicles(int count) {
    return Text.count(count) + (count == 1 ? " vehicle" : " vehicles");
  }
}
