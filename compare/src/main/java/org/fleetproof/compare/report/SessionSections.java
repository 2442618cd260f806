package org.fleetproof.compare.report;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Part.Bullets;
import org.fleetproof.compare.document.Part.Highlight;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Clock;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.simulation.MissAccount;
import org.fleetproof.compare.simulation.SessionFigures;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.CostPart;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.simulation.Baseline;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.SessionOutcome;
import org.fleetproof.model.simulation.Unserved;

/** The meter's bill and the unserved energy of sessions, which stand apart. */
record SessionSections(SessionOutcome outcome, SessionFigures figures, Optional<Baseline> beaten)
    implements OutcomeSections {
  private static final int MOST_ROWS = 100;

  /** A longer list is folded away. */
  private static final int MOST_OPEN_ROWS = 15;

  private Sessions log() {
    return outcome.stays().log();
  }

  @Override
  public Highlight money() {
    return new Highlight(Text.amount(outcome.meterBill()), "on the site's meter");
  }

  @Override
  public double savable(Outcome other) {
    return other.meterBill();
  }

  @Override
  public String cost(String comparison) {
    double more =
        beaten
            .flatMap(Baseline::runnable)
            .map(other -> other.unservedKwh() - outcome.unservedKwh())
            .orElse(0.0);
    return "The meter's bill is "
        + money().figure()
        + comparison
        + (isRounding(more) ? ". " : ", which delivers " + Text.amount(more) + " kWh less. ")
        + (log().count() == 0
            ? "There are no sessions."
            : "%s %s %s %s kWh needed."
                .formatted(
                    Text.count(log().count(), "session"),
                    log().count() == 1 ? "gets" : "get",
                    outcome.missed() == 0
                        ? "all"
                        : Text.amount(
                                Math.max(0, outcome.stays().needKwh() - outcome.unservedKwh()))
                            + " of the",
                    Text.amount(outcome.stays().needKwh())));
  }

  private boolean isRounding(double kwh) {
    return kwh <= 1e-6 * outcome.stays().needKwh();
  }

  @Override
  public Optional<Highlight> service() {
    String where = outcome.missed() == 0 ? "" : ", in " + Text.count(outcome.missed(), "session");
    return Optional.of(
        new Highlight(Text.amount(outcome.unservedKwh()) + " kWh", "unserved" + where));
  }

  @Override
  public String equallyServing() {
    return "schedule that delivers as much";
  }

  @Override
  public String unbeaten(String rivals, double bound, double room) {
    return "Within the limits, it is proven that no %s %s%s."
        .formatted(
            rivals,
            room <= 0
                ? "costs less"
                : "can save more than " + Text.amount(room, RoundingMode.CEILING),
            unmetered().isEmpty() ? "" : ", if what is not on the meter counts too");
  }

  @Override
  public List<String> facts() {
    List<String> facts = new ArrayList<>();
    for (double kw :
        figures.leastConnectionKw().stream()
            .filter(any -> outcome.energyKwhPerVehicle() > 0)
            .toArray()) {
      facts.add(
          log().minChargerKw() == 0
              ? "The smallest connection that could deliver as much is "
                  + Text.amount((1 - Metering.ROUNDING) * kw, RoundingMode.CEILING)
                  + " kW."
              : "To deliver as much takes a connection of at least "
                  + Text.amount((1 + Metering.ROUNDING) * kw, RoundingMode.FLOOR)
                  + " kW, and perhaps more, since these chargers cannot run at every power.");
    }
    if (figures.cutSessions() > 0) {
      facts.add(
          "The horizon cuts %s. Each needs the same share of its energy as of its time, which leaves %s kWh outside the plan and its proof."
              .formatted(
                  Text.count(figures.cutSessions(), "session"), Text.amount(figures.outsideKwh())));
    }
    double beyond =
        outcome.inAll(outcome.energyKwhPerVehicle())
            + outcome.unservedKwh()
            - outcome.stays().needKwh();
    if (!isRounding(beyond)) {
      facts.add(
          "This schedule gives them "
              + Text.amount(beyond)
              + " kWh of that. It is billed, and the bound allows for it, but it counts for no"
              + " need.");
    }
    return facts;
  }

  @Override
  public List<Section> sections(MissAccount misses, Detail detail) {
    boolean full = detail == Detail.FULL;
    List<String> why = misses.explanation();
    Section unserved =
        why.isEmpty()
            ? Section.of("")
            : Section.of(
                "Unserved energy",
                Paragraph.of(List.of(why.get(0), unavoidable())),
                new Bullets(why.subList(1, why.size())),
                full ? largest() : Part.none());
    return List.of(
        BillSection.ofMeter(outcome, beaten, objective(), detail),
        unserved,
        full ? ChargerSection.of(outcome.schedule(), this::stay) : Section.of(""));
  }

  private ChargerSection.Stay stay(int session) {
    return new ChargerSection.Stay(
        log().id(session),
        log().station(session),
        log().arriveHour(session),
        log().leaveHour(session),
        log().chargerKw(session));
  }

  private List<String> unmetered() {
    return Stream.of(CostPart.SHORTFALL, CostPart.SWITCHING, CostPart.TRACKING)
        .filter(part -> outcome.costs().of(part) > 1e-9 * Math.abs(outcome.bill()))
        .map(
            part ->
                Text.amount(outcome.inAll(outcome.costs().of(part)))
                    + " for "
                    + (part == CostPart.SHORTFALL ? "unserved energy" : part.words()))
        .toList();
  }

  private String objective() {
    boolean base = outcome.schedule().model().scenario().site().baseLoadKw().isPresent();
    List<String> changes =
        Stream.of(
                unmetered().isEmpty() ? "" : "adds the case's " + Text.list(unmetered()),
                base ? "leaves out the base load's energy" : "")
            .filter(one -> !one.isEmpty())
            .toList();
    return changes.isEmpty()
        ? ""
        : "The bill that plans are judged by, %s in all, %s."
            .formatted(Text.amount(outcome.inAll(outcome.bill())), String.join(", and ", changes));
  }

  private String unavoidable() {
    double kwh = figures.unservedLowerBoundKwh().orElse(0);
    if (isRounding(kwh) || !outcome.isWithinLimits()) {
      return "";
    }
    return "It is proven that no schedule within the limits leaves less"
        + (isRounding(outcome.unservedKwh() - kwh)
            ? "."
            : " than " + Text.amount(kwh, RoundingMode.FLOOR) + " kWh.");
  }

  private Table largest() {
    List<Unserved> all = outcome.unserved();
    Clock clock = Clock.of(outcome.schedule().model().scenario());
    String title =
        all.size() > MOST_ROWS
            ? "The " + MOST_ROWS + " largest of " + Text.count(all.size()) + " unserved needs"
            : "The sessions, those that lack most first";
    Comparator<Unserved> largestFirst = Comparator.comparingDouble(part -> -part.kwh());
    return Table.of(title, all.stream().sorted(largestFirst).limit(MOST_ROWS).toList())
        .words("session", part -> stay(part.session()).nameAndStation())
        .words("stay", part -> stay(part.session()).words(clock))
        .words("why", part -> part.reason().words())
        .figures("charger (kW)", part -> Numbers.significant(log().chargerKw(part.session()), 4))
        .figures("needs (kWh)", part -> Text.amount(outcome.stays().needKwh(part.session())))
        .figures("unserved (kWh)", part -> Text.amount(part.kwh()))
        .build()
        .as(all.size() > MOST_OPEN_ROWS ? Table.Kind.FOLDED : Table.Kind.PLAIN);
  }
}
