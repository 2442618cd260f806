package org.fleetproof.compare.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Part.Bullets;
import org.fleetproof.compare.document.Part.Charts;
import org.fleetproof.compare.document.Part.Highlight;
import org.fleetproof.compare.document.Part.Highlights;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.output.Clock;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.compare.report.ScheduleFigures.Feasibility;
import org.fleetproof.compare.simulation.BillFigure;
import org.fleetproof.compare.simulation.Estimates;
import org.fleetproof.compare.simulation.SitePeak;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.simulation.Baseline;
import org.fleetproof.model.simulation.JudgedSchedule;
import org.fleetproof.model.simulation.Outcome;

/** A schedule for the site's operator: the plain facts first, and the technical ones last. */
final class ScheduleSections {
  private static final double WIDEST_GOOD_GAP = 0.1;

  private final ScheduleFigures figures;
  private final Optional<Baseline> baseline;
  private final Optional<SessionLog> log;
  private final JudgedSchedule judged;
  private final Outcome outcome;
  private final Scenario scenario;
  private final boolean feasible;
  private final OutcomeSections told;

  /** The baseline, if there is a saving to show against it. */
  private final Optional<Baseline> beaten;

  ScheduleSections(ScheduleFigures figures, Optional<Baseline> baseline, Optional<SessionLog> log) {
    this.figures = figures;
    this.baseline = baseline;
    this.log = log;
    judged = figures.first().judged();
    outcome = judged.outcome();
    scenario = outcome.schedule().model().scenario();
    feasible = figures.feasibility() == Feasibility.FEASIBLE;
    beaten = baseline.filter(other -> other.saving().isPresent());
    told = OutcomeSections.of(outcome, figures.sessions(), beaten);
  }

  Document document(String command, Paragraph headline, Detail detail) {
    boolean full = detail == Detail.FULL;
    List<Section> sections = new ArrayList<>();
    sections.add(Section.of("In short", full ? highlights() : Part.none(), facts()));
    if (full) {
      sections.add(
          Section.of(
              "The site",
              new Charts(new SiteCharts(outcome).all(baseline.map(Baseline::onArrival)))));
    }
    sections.addAll(told.sections(figures.misses(), detail));
    log.filter(any -> full).map(CaseSections::ofLog).ifPresent(sections::add);
    String note = figures.means().seedsNote(figures.seed());
    sections.add(
        Section.of(
            "Figures and proof",
            Paragraph.of(headline.text().contains(proven()) || !feasible ? "" : proven()),
            Estimates.table(Map.of("schedule", figures.means()), scenario, note)));
    return CaseSections.document(command, outcome.schedule().model(), headline, sections, detail);
  }

  /**
   * The result, and what the bill alone would hide. One plan for one site is told by its cost, and
   * anything else by what is proven of it.
   */
  Paragraph headline(boolean withProof) {
    boolean onePlan = feasible && figures.seeds() == 1;
    List<String> sentences = new ArrayList<>();
    sentences.add(onePlan ? told.cost(beaten.map(this::comparison).orElse("")) : "");
    sentences.add(withProof || !onePlan || baseline.isEmpty() ? proven() : "");
    double ranEmpty = figures.means().mean(FleetFigure.RAN_EMPTY);
    if (ranEmpty > 0) {
      sentences.add("It " + Vehicles.letsRunEmpty(ranEmpty) + ".");
    }
    if (scenario.timing() == Timing.PAPER) {
      boolean breaks = outcome.applied().limitBreaches() > outcome.limitBreaches();
      sentences.add(
          "The paper's timing bills each mode a step late: the plan really costs %s a vehicle%s."
              .formatted(money(BillFigure.REAL), breaks ? ", and breaks a limit" : ""));
    }
    return Paragraph.of(!feasible ? Style.BAD : isGood() ? Style.GOOD : Style.DOUBTFUL, sentences);
  }

  private String comparison(Baseline other) {
    double saved = outcome.inAll(other.saving().orElseThrow());
    double money = told.savable(other.runnable().orElseThrow());
    if (BillSection.saved(money - saved, money) == 0) {
      return ", the same as " + BillSection.name(other);
    }

    // A part of a bill that is not positive would mislead.
    String part =
        money > 0 && saved < money ? " (" + Numbers.percent(Math.abs(saved) / money) + ")" : "";
    return ", "
        + (money - saved < 0 ? "which is " : "")
        + Text.amount(Math.abs(saved))
        + part
        + " "
        + against(other);
  }

  private static String against(Baseline other) {
    return (other.saving().orElseThrow() < 0 ? "more than " : "less than ")
        + BillSection.name(other);
  }

  private String proven() {
    String vehicles = Vehicles.count(scenario, figures.vehicles());
    String fleets = Text.count(figures.seeds()) + " fleets of " + vehicles;
    boolean one = figures.seeds() == 1;
    String failed = one ? vehicles : Text.count(figures.fleetsWithStatus()) + " of " + fleets;
    if (figures.feasibility() == Feasibility.FEASIBLE
        && (figures.vehicles() == 0 || judged.billGap().isEmpty())) {
      return "The schedule is within the limits.";
    }
    return switch (figures.feasibility()) {
      case FEASIBLE ->
          "On %s, the schedule bills %s a %s within the limits. No %s bills less than %s: a proven gap of %s%%."
              .formatted(
                  one ? vehicles : "average over " + fleets,
                  money(BillFigure.BILL),
                  scenario.noun(),
                  rivals(),
                  money(BillFigure.BOUND),
                  Text.gapPercent(figures.means().mean(BillFigure.GAP)));
      case INFEASIBLE ->
          "It is proven that no schedule keeps "
              + failed
              + " within the limits. The figures are those of the nearest that was found.";
      case NOT_FOUND ->
          "No schedule was found that keeps "
              + failed
              + " within the limits, but it is not proven that none exists. The figures are those"
              + " of the nearest.";
    };
  }

  /** The schedules that the bound is for, to follow "no". */
  private String rivals() {
    return figures.forAsManyServed() ? told.equallyServing() : "schedule";
  }

  /**
   * Whether it drains and empties nobody, is near its bound, and no simple rule that serves as many
   * is cheaper.
   */
  private boolean isGood() {
    return outcome.drained() == 0
        && outcome.ranEmpty() == 0
        && Math.max(judged.billGap().orElse(0), judged.serviceGap()) <= WIDEST_GOOD_GAP
        && baseline
            .flatMap(Baseline::runnable)
            .filter(other -> other.isWithinLimits() && other.missed() <= outcome.missed())
            .filter(other -> other.unservedKwh() <= outcome.unservedKwh())
            .filter(other -> BillSection.saved(outcome.bill(), other.bill()) < 0)
            .isEmpty();
  }

  private Highlights highlights() {
    SitePeak peak = SitePeak.of(outcome);
    List<Highlight> all = new ArrayList<>();
    all.add(told.money());
    for (Baseline other : beaten.stream().toList()) {
      double saved =
          BillSection.saved(outcome.bill(), outcome.bill() + other.saving().orElseThrow());
      all.add(
          new Highlight(
              Text.amount(outcome.inAll(Math.abs(saved))),
              saved == 0 ? "less than " + BillSection.name(other) : against(other)));
    }
    all.add(new Highlight(peak.power(), "peak, at " + peak.time()));
    told.service().ifPresent(all::add);
    for (double gap : judged.billGap().stream().toArray()) {
      // Rounded up, since it is a claim of "at most".
      String percent = Numbers.plain(Math.max(0, Math.ceil(gap * 1e4)) / 100) + "%";
      all.add(new Highlight(percent, "at most from the best, proven"));
    }
    return new Highlights(all);
  }

  private Bullets facts() {
    List<String> facts = new ArrayList<>(List.of(SitePeak.of(outcome).sentence()));
    baseline.map(this::yardstick).ifPresent(facts::add);
    facts.add(roomLeft());
    facts.addAll(told.facts());
    facts.addAll(figures.first().remarks());
    if (figures.misses().replanned() > 0) {
      facts.add(
          "Vehicles that cannot be brought to the floor get as much charge as there is room for."
              + " The bound does not ask for that, so its cost is part of the gap.");
    }
    figures.milp().ifPresent(claim -> facts.add(claim.sentence()));
    if (figures.first().gaveNone()) {
      facts.add("The solver gave no schedule, so here nobody switches.");
    }
    int unusable =
        log.stream()
            .flatMap(rows -> rows.leftOut().stream())
            .mapToInt(SessionLog.LeftOut::rows)
            .sum();
    if (unusable > 0) {
      facts.add(
          "Rows of the log that could not be used, and are not in the bill: "
              + Text.count(unusable)
              + ".");
    }
    if (figures.timeLimitReached()) {
      facts.add(
          "The time limit ended the search, so another run may give another result, and more time a"
              + " cheaper one.");
    }
    if (figures.seeds() > 1) {
      facts.add(
          "All sections but the last show the first of "
              + Text.count(figures.seeds())
              + " fleets.");
    }
    return new Bullets(facts);
  }

  private String yardstick(Baseline other) {
    Outcome onArrival = other.onArrival();
    double hours = onArrival.limitBreaches() * outcome.schedule().model().grid().stepHours();
    return "If every vehicle charged as soon as it arrived, until it had enough, the peak would be "
        + SitePeak.of(onArrival).powerAndInstant()
        + (hours == 0 ? "." : ". That would break a limit for " + Clock.duration(hours) + ".")
        + (beaten.isPresent() ? "" : " No saving is shown, since " + whyNoSaving(other) + ".");
  }

  private String whyNoSaving(Baseline other) {
    if (scenario.timing() == Timing.PAPER) {
      return "the paper's timing does not bill what is really paid";
    }
    if (outcome.describeWorstBreach().isPresent()) {
      return "this schedule breaks a limit";
    }
    return other.runnable().isEmpty()
        ? "no simple rule keeps the limits"
        : "this schedule does not deliver all the energy that "
            + (outcome.ranEmpty() > 0 ? "is used" : BillSection.name(other) + " does");
  }

  private String roomLeft() {
    if (judged.billGap().isEmpty()) {
      return outcome.isWithinLimits()
          ? ""
          : "This schedule is outside the limits: " + breach(outcome) + ".";
    }
    double bound = outcome.inAll(judged.billLowerBound());
    return told.unbeaten(
        rivals(),
        bound,
        judged.billGap().getAsDouble() <= 0 ? 0 : outcome.inAll(outcome.bill()) - bound);
  }

  /** How a schedule that is outside the limits is so. */
  static String breach(Outcome outcome) {
    return outcome
        .describeWorstBreach()
        .orElse(
            Text.count(outcome.missed(), "vehicle")
                + " below the floor, which is more than exceptShare allows"
                + (outcome.schedule().model().scenario().hasGroups() ? " in some group" : ""));
  }

  private String money(BillFigure figure) {
    return Text.money(figures.means().mean(figure));
  }
}
