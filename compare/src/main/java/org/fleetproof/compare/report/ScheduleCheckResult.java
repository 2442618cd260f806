package org.fleetproof.compare.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Optional;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.report.ScheduleFigures.Feasibility;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.simulation.Baseline;
import org.fleetproof.model.simulation.JudgedSchedule;

/**
 * The verdict on a schedule from elsewhere. Its status is that of this schedule alone.
 *
 * @param reasons how it is outside the limits, if it is
 * @param passes whether it is within the limits and, if that was asked, near enough to its bound
 */
public record ScheduleCheckResult(
    @JsonProperty("case") String name,
    Feasibility status,
    @JsonUnwrapped ScheduleFigures figures,
    Verdict verdict,
    boolean feasible,
    double tolerance,
    List<String> reasons,
    @JsonIgnore boolean passes,
    @JsonIgnore Optional<Baseline> baseline,
    @JsonIgnore Optional<SessionLog> log)
    implements CommandResult {

  /** With {@code mustBeNear}, a gap above the tolerance fails the check as a broken limit does. */
  public static ScheduleCheckResult of(
      ScheduleFigures figures,
      double tolerance,
      boolean mustBeNear,
      Optional<Baseline> baseline,
      Optional<SessionLog> log) {
    JudgedSchedule judged = figures.first().judged();
    boolean feasible = judged.isWithinLimits();
    boolean near =
        judged.billGap().orElse(Double.NaN) <= tolerance && judged.serviceGap() <= tolerance;
    return new ScheduleCheckResult(
        judged.schedule().model().name(),
        feasible ? Feasibility.FEASIBLE : Feasibility.INFEASIBLE,
        figures,
        near ? Verdict.CERTIFIED : feasible ? Verdict.APPROXIMATE : Verdict.REFUTED,
        feasible,
        tolerance,
        feasible ? List.of() : List.of(ScheduleSections.breach(judged.outcome())),
        near || (feasible && !mustBeNear),
        baseline,
        log);
  }

  @Override
  public Document document(Detail detail) {
    ScheduleSections sections = new ScheduleSections(figures, baseline, log);
    Paragraph headline = sections.headline(true);
    if (feasible && figures.first().judged().serviceGap() > tolerance) {
      headline =
          new Paragraph(
              Style.DOUBTFUL,
              headline.text()
                  + " Another schedule may deliver "
                  + Numbers.percent(figures.first().judged().serviceGap())
                  + " more of the need.");
    }
    String failure =
        feasible
            ? headline.text()
                + " That is above the tolerance of "
                + Numbers.percent(tolerance)
                + "."
            : "The schedule is refuted: " + String.join("", reasons) + ".";
    return sections.document(
        "check", passes ? headline : new Paragraph(Style.BAD, failure), detail);
  }
}
