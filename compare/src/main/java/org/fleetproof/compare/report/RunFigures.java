package org.fleetproof.compare.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.document.Part.Bullets;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.ProofWording;
import org.fleetproof.compare.output.RunOutput;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Finding;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.solvers.Run;

/**
 * What every command that judges an answer says of its run. The figures are the checker's, in the
 * sign of the user's objective.
 */
public record RunFigures(
    String solver,
    Status status,
    Verdict verdict,
    OptionalDouble objective,
    OptionalDouble lowerBound,
    OptionalDouble gap,
    OptionalDouble relativeGap,
    OptionalDouble violation,
    OptionalDouble residual,
    String proof,
    OptionalDouble provenLower,
    OptionalDouble provenUpper,
    Optional<String> boundFrom,
    OptionalDouble ownGap,
    double tolerance,
    long iterations,
    double solveSeconds,
    List<String> reasons,
    List<String> reasonKinds,
    @JsonIgnore Run source) {

  static RunFigures of(Run run) {
    Check check = run.check();
    return new RunFigures(
        run.solver(),
        run.answer().status(),
        check.verdict(),
        RunOutput.objective(run),
        RunOutput.bound(run),
        check.gap(),
        check.relativeGap(),
        check.violation(),
        check.residual(),
        check.proof().label(),
        RunOutput.provenLower(run),
        RunOutput.provenUpper(run),
        RunOutput.boundFrom(run),
        check.ownGap(),
        run.settings().tolerance(),
        run.answer().iterations(),
        run.solveSeconds(),
        check.findings().stream().map(Finding::message).toList(),
        check.findings().stream().map(one -> one.kind().name().toLowerCase(Locale.ROOT)).toList(),
        run);
  }

  /** Its figures, one a line. Those that do not exist are left out. */
  Table facts() {
    Table.Facts facts = new Table.Facts().add("solver", solver).add("status", status.label());
    facts.add("verdict", verdict.label());
    if (objective.isPresent()) {
      facts.add("objective", Text.objective(objective));
      facts.add(RunOutput.boundName(source), Text.objective(lowerBound));
      facts.add(RunOutput.gapName(source.problem()), Text.error(source.check().judgedGap()));
      facts.add("violation", Text.error(violation)).add("residual", Text.error(residual));
      source
          .check()
          .boundFrom()
          .ifPresent(other -> facts.add("bound from", other).add("own gap", Text.error(ownGap)));
    }
    if (solveSeconds > 0) {
      facts.add("iterations", Text.count(iterations)).add("time", Text.seconds(solveSeconds));
    }
    return facts.build("").withEmphasis(Style.OF_VERDICTS);
  }

  /** A table of runs on one problem, and the reasons for each verdict that needs any. */
  static Section section(List<RunFigures> runs, Map<String, LineStyle> styles, boolean timed) {
    RunFigures first = runs.get(0);
    Table.Builder<RunFigures> columns =
        Table.of("", runs)
            .words("solver", RunFigures::solver)
            .words("verdict", run -> run.verdict.label())
            .words("claim", run -> run.status.label())
            .figures("objective", run -> Text.objective(run.objective))
            .figures(RunOutput.boundName(first.source), run -> Text.objective(run.lowerBound))
            .figures(
                RunOutput.gapName(first.source.problem()),
                run -> Text.error(run.source.check().judgedGap()))
            .figures("violation", run -> Text.error(run.violation))
            .figures("iterations", run -> run.ran() ? Text.count(run.iterations) : Text.ABSENT);
    if (timed) {
      columns.figures("time", run -> run.ran() ? Text.seconds(run.solveSeconds) : Text.ABSENT);
    }
    Table table =
        columns.build(
            "Judged at "
                + Numbers.plain(first.tolerance)
                + ". The claim is the solver's, and the checker recomputes the objective, its"
                + " bound, the gap and the violation.");
    return Section.of(
        "Solvers",
        table.withEmphasis(Style.OF_VERDICTS).withCurves(styles),
        Paragraph.of(ProofWording.of(runs.stream().map(RunFigures::source).toList()).orElse("")),
        new Bullets(runs.stream().flatMap(RunFigures::remarks).toList()));
  }

  private boolean ran() {
    return status != Status.UNSUPPORTED;
  }

  private Stream<String> remarks() {
    boolean plain =
        verdict == Verdict.CERTIFIED && ProofWording.borrowing(source.check()).isEmpty();
    return plain
        ? Stream.of()
        : reasons.stream().map(why -> solver + " is " + verdict.label() + ": " + why);
  }
}
