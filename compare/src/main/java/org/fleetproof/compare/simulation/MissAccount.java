package org.fleetproof.compare.simulation;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Part.Bullets;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Clock;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Limit;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.simulation.Misses;
import org.fleetproof.model.simulation.Outcome;

/**
 * How many vehicles end below their floor or go unserved, and why. See {@link Misses} for the
 * counts.
 *
 * @param groups absent unless the case names groups
 * @param explanation the counts in sentences, of which the first sums up; none if nobody could miss
 * @param unserved for sessions, what stands against each part of a need that is not met
 */
public record MissAccount(
    int total,
    int outOfReach,
    int excused,
    int blocked,
    int unrepaired,
    int replanned,
    int drained,
    @JsonInclude(Include.NON_ABSENT) Optional<List<GroupMisses>> groups,
    List<String> explanation,
    @JsonIgnore List<Unserved> unserved,
    @JsonIgnore Outcome outcome) {
  private static final int MOST_GROUPS = 10;
  private static final int MOST_ROWS = 100;

  /** A longer list is folded away. */
  private static final int MOST_OPEN_ROWS = 15;

  public static MissAccount of(Outcome outcome) {
    Misses misses = outcome.misses();
    Scenario scenario = outcome.schedule().model().scenario();
    List<GroupMisses> groups = GroupMisses.of(outcome);
    return new MissAccount(
        outcome.missed(),
        misses.outOfReach(),
        misses.excused(),
        misses.blocked(),
        misses.unrepaired(),
        misses.replanned(),
        outcome.drained(),
        Optional.of(groups).filter(any -> scenario.hasGroups()),
        explain(outcome, scenario, groups),
        Unserved.of(outcome),
        outcome);
  }

  private static List<String> explain(
      Outcome outcome, Scenario scenario, List<GroupMisses> groups) {
    List<String> sentences = new ArrayList<>();
    if (scenario.sessions().isPresent()) {
      if (outcome.missed() == 0) {
        return List.of("Every session gets the energy that it needs.");
      }
      sentences.add(
          "%s of %s %s not fully served: %s kWh are unserved."
              .formatted(
                  Text.count(outcome.missed()),
                  Vehicles.count(scenario, outcome.vehicles()),
                  outcome.missed() == 1 ? "is" : "are",
                  Text.amount(outcome.unservedKwh())));
    } else if (groups.isEmpty()) {
      return List.of();
    }
    groups.stream().limit(MOST_GROUPS).map(GroupMisses::sentence).forEach(sentences::add);
    if (groups.size() > MOST_GROUPS) {
      sentences.add("In all groups, " + Text.count(outcome.missed()) + " end below their floors.");
    }
    if (!groups.isEmpty() && outcome.missed() > 0) {
      sentences.add(
          "The mean shortfall among them is %s, and the lowest final charge is %s."
              .formatted(
                  Numbers.rough(outcome.meanShortfall()), Numbers.rough(outcome.lowestFinalSoc())));
    }
    causes(outcome).forEach(sentences::add);
    sentences.addAll(remarks(outcome));
    return sentences;
  }

  private static Stream<String> causes(Outcome outcome) {
    FleetModel model = outcome.schedule().model();
    boolean sessions = model.sessions().isPresent();
    boolean limited = !sessions && model.chain().blocks().stream().anyMatch(Block::limitsMisses);
    Misses misses = outcome.misses();
    List<String> limits =
        misses.limitsInTheWay().stream().map(limit -> limitName(model.scenario(), limit)).toList();
    return Stream.of(
            cause(
                "Out of reach",
                misses.outOfReach(),
                sessions
                    ? "the need does not fit the whole steps of the stay within the horizon, even"
                        + " at full power"
                    : "no permitted switches get them there in time, even without the limits"),
            cause(
                "Excused",
                misses.excused(),
                "given up for the sake of cost or room" + (limited ? ", within exceptShare" : "")),
            cause(
                "Blocked",
                misses.blocked(),
                "no room was found within "
                    + (limits.isEmpty() ? "the limits" : Text.list(limits))),
            cause(
                "Not repaired",
                misses.unrepaired(),
                outcome.hasPolicy()
                    ? "the " + outcome.dispatch().label() + " dispatch has no repair"
                    : "the schedule leaves them short, beyond exceptShare"))
        .filter(sentence -> !sentence.isEmpty());
  }

  private static String cause(String label, int count, String meaning) {
    return count > 0 ? label + " (" + Text.count(count) + "): " + meaning + "." : "";
  }

  /** On vehicles that were drained, and on the repair. */
  private static List<String> remarks(Outcome outcome) {
    Scenario scenario = outcome.schedule().model().scenario();
    List<String> sentences = new ArrayList<>();
    if (scenario.sessions().isEmpty() && outcome.missed() > 0 && outcome.drained() > 0) {
      sentences.add(
          (outcome.hasPolicy() ? "The dispatch drains " : "The schedule drains ")
              + Text.count(outcome.drained(), "vehicle")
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

  /** A limit by its key in the case file. */
  public static String limitName(Scenario scenario, Limit limit) {
    String side = limit.upper() ? "max" : "min";
    return switch (limit.kind()) {
      case SHARE -> side + "Share of mode " + scenario.modes().get(limit.index()).name();
      case POWER, PEAK, EXPORT -> side + "Kw of the site";
      case CUSTOM -> "a limit of the case's own";
      case FLOOR -> "the final charge" + Vehicles.of(scenario.groups().get(limit.index()));
      case DISTRIBUTION -> "the final charge";
    };
  }

  /** For sessions it gives the reasons of {@link #unserved}, which say more than the counts. */
  public Section section(Detail detail) {
    Scenario scenario = outcome.schedule().model().scenario();
    if (scenario.sessions().isEmpty()) {
      return Section.of("The final charge", new Bullets(explanation));
    }
    return Section.of(
        "Unserved energy",
        Paragraph.of(explanation.get(0)),
        byReason(),
        Paragraph.of(remarks(outcome)),
        detail == Detail.FULL ? largest(scenario, scenario.sessions().get()) : Part.none());
  }

  private Table byReason() {
    Map<Unserved.Reason, DoubleSummaryStatistics> kwh =
        unserved.stream()
            .collect(
                Collectors.groupingBy(
                    Unserved::reason, Collectors.summarizingDouble(Unserved::kwh)));
    return Table.of("", kwh.entrySet().stream().sorted(Map.Entry.comparingByKey()).toList())
        .words("why", entry -> entry.getKey().words())
        .figures("sessions", entry -> Text.count(entry.getValue().getCount()))
        .figures("kWh", entry -> Text.amount(entry.getValue().getSum()))
        .build(
            "A charger runs only in the steps of "
                + Clock.duration(outcome.schedule().model().grid().stepHours())
                + " that lie wholly within the stay and the plan."
                + (unserved.size() > total ? " A session can count for two reasons." : ""));
  }

  private Table largest(Scenario scenario, Sessions log) {
    ToIntFunction<Unserved> session = part -> outcome.schedule().origin(part.vehicle());
    String title =
        unserved.size() > MOST_ROWS
            ? "The " + MOST_ROWS + " largest of " + Text.count(unserved.size()) + " unserved needs"
            : "The sessions, those that lack most first";
    Comparator<Unserved> largestFirst = Comparator.comparingDouble(part -> -part.kwh());
    return Table.of(title, unserved.stream().sorted(largestFirst).limit(MOST_ROWS).toList())
        .words("session", part -> Integer.toString(part.vehicle() + 1))
        .words("stay", part -> Clock.of(scenario).stay(log, session.applyAsInt(part)))
        .words("why", part -> part.reason().words())
        .figures("charger (kW)", p -> Numbers.significant(log.chargerKw(session.applyAsInt(p)), 4))
        .figures("needs (kWh)", part -> Text.amount(log.energyKwh(session.applyAsInt(part))))
        .figures("unserved (kWh)", part -> Text.amount(part.kwh()))
        .build()
        .as(unserved.size() > MOST_OPEN_ROWS ? Table.Kind.FOLDED : Table.Kind.PLAIN);
  }
}
