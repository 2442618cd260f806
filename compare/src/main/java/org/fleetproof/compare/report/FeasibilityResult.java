package org.fleetproof.compare.report;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part.Bullets;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.solvers.Run;

/** A run that was judged only on whether its point is feasible. */
public record FeasibilityResult(
    @JsonProperty("case") String name, @JsonUnwrapped RunFigures run, boolean feasible)
    implements CommandResult {

  public static FeasibilityResult of(Run run) {
    return new FeasibilityResult(
        run.problem().name(), RunFigures.of(run), run.check().verdict() == Verdict.CERTIFIED);
  }

  @Override
  public Document document(Detail detail) {
    String outcome =
        switch (run.verdict()) {
          case CERTIFIED -> "is feasible";
          case REFUTED -> "is not feasible";
          case APPROXIMATE, SKIPPED -> "cannot be shown to be feasible";
        };
    String headline =
        "%s: the point of %s %s at %s."
            .formatted(name, run.solver(), outcome, Numbers.plain(run.tolerance()));
    Table.Facts facts = new Table.Facts().add("objective", Text.objective(run.objective()));
    return Document.of(
        "check",
        new Paragraph(Style.of(run.verdict()), headline),
        Section.of(
            "",
            facts.add("violation", Text.error(run.violation())).build(""),
            new Bullets(run.reasons()),
            Paragraph.of("Whether it is optimal was not checked.")));
  }
}
