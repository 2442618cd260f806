package org.fleetproof.compare.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fleetproof.compare.comparison.Explanation;
import org.fleetproof.compare.comparison.GridCheck;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part.Bullets;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.output.ProofWording;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Proof;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.solvers.Run;

/**
 * One run: its figures, the reasons for its verdict, and why it has no solution.
 *
 * @param gridCheck absent unless other grids were asked about
 * @param command {@code simulate} gives this result only if the run has no policy
 */
public record SolveResult(
    @JsonProperty("case") String name,
    @JsonUnwrapped RunFigures run,
    List<String> explanation,
    @JsonInclude(Include.NON_ABSENT) Optional<GridCheck> gridCheck,
    @JsonIgnore String command)
    implements CommandResult {

  public static SolveResult of(String command, Run run, Optional<GridCheck> grids) {
    return new SolveResult(
        run.problem().name(), RunFigures.of(run), Explanation.of(run), grids, command);
  }

  @Override
  public Document document(Detail detail) {
    Run source = run.source();
    boolean explained = !explanation.isEmpty() && source.check().proves(Status.INFEASIBLE);
    List<String> reasons =
        explained
            ? ProofWording.borrowing(source.check())
                .filter(why -> !explanation.contains(why))
                .stream()
                .toList()
            : run.reasons();
    String last =
        ProofWording.of(List.of(source)).or(() -> gridCheck.flatMap(GridCheck::remark)).orElse("");
    Section[] sections = {
      Section.of("", run.facts(), new Bullets(reasons)),
      Section.of("Why there is no solution", new Bullets(explanation)),
      Section.of("", Paragraph.of(last))
    };
    return detail == Detail.BRIEF
        ? Document.of(command, headline(), sections)
        : CaseSections.document(command, source.problem(), headline(), List.of(sections), detail);
  }

  private Paragraph headline() {
    String tolerance = Numbers.plain(run.tolerance());
    String outcome =
        switch (run.verdict()) {
          case CERTIFIED -> certified(run.source().check(), tolerance);
          case APPROXIMATE -> "not certified at " + tolerance + ", but no claim is proven false";
          case REFUTED -> "the answer of " + run.solver() + " is refuted at " + tolerance;
          case SKIPPED -> run.solver() + " gave no answer";
        };
    if (command.equals("simulate")) {
      return new Paragraph(Style.BAD, name + ": " + outcome + ". There is no policy to simulate.");
    }
    String grids = gridCheck.flatMap(GridCheck::warning).orElse("");
    String empty = Explanation.runningEmpty(run.source()).orElse("");
    boolean doubted = run.verdict() == Verdict.CERTIFIED && !(grids + empty).isEmpty();
    return Paragraph.of(
        doubted ? Style.DOUBTFUL : Style.of(run.verdict()),
        List.of(name + ": " + outcome + ".", grids, empty));
  }

  private String certified(Check check, String tolerance) {
    String caveat = ProofWording.isOnlyTested(check) ? " (" + ProofWording.TESTED + ")" : "";
    if (!check.proves(Status.OPTIMAL)) {
      return "certified " + run.status().label() + caveat;
    }
    OptionalDouble optimum = check.proof() == Proof.EXACT ? run.provenLower() : run.objective();
    return "optimum " + Text.objective(optimum) + ", certified at " + tolerance + caveat;
  }
}
