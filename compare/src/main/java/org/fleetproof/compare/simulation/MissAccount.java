package org.fleetproof.compare.simulation;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.compare.document.Part.Bullets;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Limit;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.simulation.Misses;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Unserved;

/**
 * How many vehicles end below their floor or go unserved, and why. See {@link Misses} for the
 * counts.
 *
 * @param groups absent unless the case names groups
 * @param explanation the counts in sentences, of which the first sums up; none if no vehicle has a
 *     floor and no energy is unserved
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
    @JsonIgnore Outcome outcome) {
  private static final int MOST_GROUPS = 10;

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
        explain(outcome, groups),
        outcome);
  }

  private static List<String> explain(Outcome outcome, List<GroupMisses> groups) {
    if (groups.isEmpty()) {
      return explainUnserved(outcome);
    }
    List<String> sentences = new ArrayList<>();
    groups.stream().limit(MOST_GROUPS).map(GroupMisses::sentence).forEach(sentences::add);
    if (groups.size() > MOST_GROUPS) {
      sentences.add("In all groups, " + Text.count(outcome.missed()) + " end below their floors.");
    }
    if (outcome.missed() > 0) {
      sentences.add(
          "The mean shortfall among them is %s, and the lowest final charge is %s."
              .formatted(
                  Numbers.rough(outcome.meanShortfall()), Numbers.rough(outcome.lowestFinalSoc())));
    }
    causes(outcome).forEach(sentences::add);
    sentences.addAll(remarks(outcome));
    return sentences;
  }

  private static List<String> explainUnserved(Outcome outcome) {
    Map<Unserved.Reason, DoubleSummaryStatistics> byReason =
        outcome.unserved().stream()
            .collect(
                Collectors.groupingBy(
                    Unserved::reason, TreeMap::new, Collectors.summarizingDouble(Unserved::kwh)));
    List<String> sentences = new ArrayList<>();
    if (!byReason.isEmpty()) {
      sentences.add(
          "%s of %s %s not fully served: %s kWh are unserved."
              .formatted(
                  Text.count(outcome.missed()),
                  Text.count(outcome.vehicles(), "session"),
                  outcome.missed() == 1 ? "is" : "are",
                  Text.amount(outcome.unservedKwh())));
    }
    byReason.forEach(
        (reason, kwh) ->
            sentences.add(
                "%s kWh in %s: %s."
                    .formatted(
                        Text.amount(kwh.getSum()),
                        Text.count(kwh.getCount(), "session"),
                        reason.words())));
    return sentences;
  }

  private static Stream<String> causes(Outcome outcome) {
    FleetModel model = outcome.schedule().model();

    boolean limited = model.chain().blocks().stream().anyMatch(Block::limitsMisses);
    Misses misses = outcome.misses();
    List<String> limits =
        misses.limitsInTheWay().stream().map(limit -> limitName(model.scenario(), limit)).toList();
    return Stream.of(
            cause(
                "Out of reach",
                misses.outOfReach(),
                "no permitted switches get them there in time, even without the limits"),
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
    if (outcome.missed() > 0 && outcome.drained() > 0) {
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

  public Section section() {
    return Section.of("The final charge", new Bullets(explanation));
  }
}
