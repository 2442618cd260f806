package org.fleetproof.compare.report;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.compare.output.Clock;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.compare.simulation.MissTables;
import org.fleetproof.compare.simulation.ScheduleOutput;
import org.fleetproof.compare.simulation.ScheduleTrial;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.simulation.Baseline;
import org.fleetproof.model.simulation.Outcome;

/** A schedule for the site's operator: the plain facts first, and the technical ones last. */
final class SchedulePage {
  private static final double WIDEST_GOOD_GAP = 0.1;

  private final ScheduleTrial trial;
  private final Optional<SessionLog> log;
  private final Outcome outcome;
  private final Scenario scenario;
  private final Baseline baseline;
  private final OptionalDouble saving;
  private final UnservedSection unserved;

  SchedulePage(ScheduleTrial trial, Optional<SessionLog> log) {
    this.trial = trial;
    this.log = log;
    outcome = trial.first().outcome();
    scenario = trial.model().scenario();
    unserved = new UnservedSection(outcome);
    baseline = Baseline.of(outcome);
    saving = baseline.saving();
  }

  String verdict() {
    if (!trial.isFeasible()) {
      return ScheduleOutput.headline(trial);
    }
    List<String> sentences = new ArrayList<>();
    sentences.add(
        (outcome.schedule().isAdjustable() ? "With adjustable chargers, this" : "This")
            + " schedule costs "
            + whole(outcome.bill())
            + " for "
            + Vehicles.count(scenario, outcome.vehicles())
            + (saving.isPresent() ? ", " + comparison(saving.getAsDouble()) : "")
            + ".");
    if (scenario.sessions().isPresent() && outcome.missed() > 0) {
      sentences.add(
          "That includes the penalty for " + Text.amount(outcome.unservedKwh()) + " kWh unserved.");
    }
    sentences.addAll(ScheduleOutput.warnings(trial));
    return String.join(" ", sentences);
  }

  private String comparison(double saved) {
    return (BillSection.saved(outcome.bill(), outcome.bill() + saved) == 0
            ? "the same as "
            : whole(Math.abs(saved)) + percent(saved) + (saved > 0 ? " less than " : " more than "))
        + BillSection.name(baseline);
  }

  /**
   * Whether it keeps the limits, is near its bound, and no simple rule that serves as many is
   * cheaper.
   */
  boolean isGood() {
    return ScheduleOutput.isSound(trial)
        && trial.first().billGap().orElse(0) <= WIDEST_GOOD_GAP
        && baseline
            .runnable()
            .filter(other -> other.isWithinLimits() && other.missed() <= outcome.missed())
            .filter(other -> BillSection.saved(outcome.bill(), other.bill()) < 0)
            .isEmpty();
  }

  List<Section> sections() {
    return List.of(
        summary(),
        new Section("The site")
            .draw(new SiteCharts(outcome).all(Optional.of(baseline.onArrival()))),
        BillSection.of(outcome, Optional.of(baseline).filter(any -> saving.isPresent())),
        unserved.section(),
        ChargerSection.of(outcome.schedule()),
        LogSection.of(log),
        new Section("Vehicles")
            .tables(scenario.sessions().isPresent() ? List.of() : MissTables.of(outcome))
            .draw(FleetCharts.of(outcome))
            .draw(VehicleCharts.of(outcome.schedule())),
        new Section("Figures and proof")
            .say(List.of(ScheduleOutput.headline(trial)))
            .tables(List.of(ScheduleOutput.table(trial), ScheduleOutput.bill(trial)))
            .remark(ScheduleOutput.notes(trial)));
  }

  private Section summary() {
    Peak peak = Peak.of(outcome);
    Section section = new Section("In short");
    section.highlight(whole(outcome.bill()), "for the whole site");
    saving.ifPresent(
        saved ->
            section.highlight(
                whole(Math.abs(saved)),
                (saved < 0 ? "more" : "less") + " than " + BillSection.name(baseline)));
    section.highlight(peak.power(), "peak, at " + peak.time());
    if (scenario.sessions().isPresent()) {
      section.highlight(
          Text.amount(outcome.unservedKwh()) + " kWh",
          "unserved"
              + (outcome.missed() == 0
                  ? ""
                  : ", in " + Vehicles.count(scenario, outcome.missed())));
    } else if (Vehicles.haveFloor(scenario)) {
      section.highlight(
          Vehicles.count(scenario, outcome.missed()),
          "short of the charge asked for"
              + (outcome.missed() == 0
                  ? ""
                  : ", by "
                      + Numbers.percent(outcome.meanShortfall())
                      + " of a battery on average"));
    }
    trial
        .first()
        .billGap()
        .ifPresent(gap -> section.highlight(gap(gap), "at most from the best, proven"));
    List<String> facts = new ArrayList<>(List.of(peak.sentence(), yardstick()));
    facts.add(String.join(" ", unserved.sentences()));
    facts.add(proof());
    facts.addAll(caveats());
    return section.remark(facts.stream().filter(fact -> !fact.isEmpty()).toList());
  }

  private String yardstick() {
    Outcome onArrival = baseline.onArrival();
    return "If every vehicle charged as soon as it arrived, until it had enough, the peak would be "
        + Peak.of(onArrival).power()
        + (onArrival.limitBreaches() == 0
            ? ". "
            : ". That would break a limit for "
                + Clock.duration(onArrival.limitBreaches() * trial.model().grid().stepHours())
                + ". ")
        + (saving.isPresent() ? "" : "No saving is shown, since " + whyNoSaving() + ".");
  }

  private String whyNoSaving() {
    if (scenario.timing() == Timing.PAPER) {
      return "the paper's timing does not bill what is really paid";
    }
    if (outcome.limitBreaches() > 0) {
      return "this schedule breaks a limit";
    }
    return baseline.runnable().isEmpty()
        ? "no simple rule keeps the limits"
        : "this schedule does not deliver all the energy that "
            + (outcome.ranEmpty() > 0 ? "is used" : BillSection.name(baseline) + " does");
  }

  private String proof() {
    OptionalDouble gap = trial.first().billGap();
    if (gap.isEmpty()) {
      return outcome.isWithinLimits()
          ? ""
          : "This schedule is outside the limits: " + ScheduleOutput.breach(outcome) + ".";
    }
    if (gap.getAsDouble() <= 0) {
      return "It is proven that no "
          + ScheduleOutput.rivals(trial)
          + " within the limits costs less.";
    }
    double bound = trial.first().billLowerBound() * outcome.vehicles();
    return "It is proven that no "
        + ScheduleOutput.rivals(trial)
        + " within the limits costs less than "
        + Text.amount(bound, RoundingMode.FLOOR)
        + ", so better planning could save "
        + Text.amount(outcome.bill() * outcome.vehicles() - bound, RoundingMode.CEILING)
        + " at the most.";
  }

  private List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    if (outcome.schedule().isAdjustable()) {
      caveats.add(
          "Here chargers run at any power up to their rating. Chargers that are only on or off"
              + " cannot follow this schedule.");
    }
    log.map(LogSection::leftOut)
        .filter(rows -> rows > 0)
        .ifPresent(
            rows ->
                caveats.add(
                    "Rows of the log that could not be used: "
                        + Text.count(rows)
                        + ". They are not in the bill; see \"The log\" below."));
    if (trial.timeLimitReached()) {
      caveats.add("The time limit ended the search. More time may give a cheaper schedule.");
    }
    if (trial.seeds() > 1) {
      caveats.add(
          "All sections but the last show the first of " + Text.count(trial.seeds()) + " fleets.");
    }
    return caveats;
  }

  /** A part of a bill that is not positive would mislead. */
  private String percent(double saved) {
    Outcome other = baseline.runnable().orElseThrow();
    double money = other.bill() - other.costs().shortfall();
    return money > 0 && saved < money ? " (" + Numbers.percent(Math.abs(saved) / money) + ")" : "";
  }

  private String whole(double perVehicle) {
    return Text.amount(perVehicle * outcome.vehicles());
  }

  /** Rounded up, since it is a claim of "at most". */
  private static String gap(double gap) {
    return Numbers.plain(Math.max(0, Math.ceil(gap * 1e4)) / 100) + "%";
  }
}
