package org.fleetproof.compare.study.output;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.ProofWording;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.Observation;
import org.fleetproof.compare.study.analysis.Ranking;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Verdict;
import org.jspecify.annotations.Nullable;

/** The tables that rank solvers, and list problems and runs. */
record RunTables(Analysis analysis, int mostRows) {
  private static final String FILE = "runs.csv";

  List<Table> rankings() {
    return analysis.rankings().stream().map(this::ranking).toList();
  }

  private Table ranking(Ranking ranking) {
    List<Repeats> cells = analysis.cellsOf(ranking);
    LongSummaryStatistics unknowns =
        cells.stream().mapToLong(cell -> cell.run().size().unknowns()).summaryStatistics();

    return Table.of(
            "Solvers at tolerance " + Numbers.plain(ranking.tolerance()), ranking.standings())
        .upTo(mostRows, "summary.csv")
        .words("solver", Ranking.Standing::solver)
        .figures("certified", one -> Numbers.percent(one.certifiedRate()))
        .figures("false claims", one -> Numbers.percent(one.falseClaimRate()))
        .figures("skipped", one -> Numbers.percent(one.skippedRate()))
        .figures("quickest", one -> Numbers.percent(one.quickestRate()))
        .figures(
            "mean time (s)",
            one -> one.certifiedRate() == 0 ? Text.ABSENT : Text.inSeconds(one.meanSeconds()))
        .build(
            "Shares of "
                + Text.count(ranking.problems())
                + (ranking.problems() == 1 ? " problem with " : " problems with ")
                + (unknowns.getMin() < unknowns.getMax()
                    ? Text.count(unknowns.getMin()) + " to "
                    : "")
                + Text.count(unknowns.getMax())
                + " unknowns. "
                + Phrases.timeLimit(cells)
                + "Mean time is geometric, shifted by "
                + Numbers.plain(analysis.study().shiftSeconds())
                + " s; a problem not certified counts as the longest time or time limit. "
                + Phrases.notWarm(cells));
  }

  Table problems() {
    List<PlannedRun> firsts =
        Analysis.grouped(analysis.cells(), cell -> cell.run().variant().label()).stream()
            .map(same -> same.get(0).run())
            .toList();
    return Table.of("Problems", firsts)
        .upTo(mostRows, FILE)
        .words("problem", run -> run.variant().label())
        .words("class", run -> run.size().problemClass())
        .figures("unknowns", run -> Text.count(run.size().unknowns()))
        .figures("rows", run -> Text.count(run.size().rows()))
        .figures("steps", run -> count(run.size().steps()))
        .figures("cells", run -> count(run.size().cells()))
        .build(
            "Unknowns are the columns of the problem as one matrix. The rows of a fleet are those"
                + " that couple its vehicles.");
  }

  private static String count(@Nullable Integer count) {
    return count == null ? Text.ABSENT : Text.count(count);
  }

  Table runs() {
    Table.Builder<Repeats> table =
        Table.of("Runs", analysis.cells())
            .upTo(mostRows, FILE)
            .words("problem", cell -> cell.run().variant().label())
            .words("solver", cell -> cell.run().method().label())
            .words("verdict", cell -> verdict(cell.worst()))
            .figures("unknowns", cell -> Text.count(cell.run().size().unknowns()))
            .figures("tolerance", cell -> Numbers.plain(cell.run().tolerance()))
            .figures("objective", cell -> objective(cell.worst()))
            .figures("error", cell -> Text.error(optional(cell.worst().error())))
            .figures("iterations", cell -> Text.count(cell.worst().iterations()))
            .figures(
                "time (s)",
                cell ->
                    cell.worst().reusable() ? Text.inSeconds(cell.medianSeconds()) : Text.ABSENT);
    if (analysis.cells().stream().anyMatch(Repeats::notWarm)) {
      table.figures("timing", cell -> cell.notWarm() ? "not warm" : "");
    }
    int repeats = analysis.study().repeats();
    return table.build(
        "Error is the least tolerance that the checker would certify: the worst of violation,"
            + " residual and gap, which is relative, but for a program file absolute below 1."
            + (repeats > 1 ? " Time is the median of " + repeats + " repeats." : ""));
  }

  private static String verdict(RunRecord result) {
    String borrowed = result.certified() && result.borrowed() ? " (borrowed)" : "";
    return result.verdict().label() + (result.onlyTested() ? " (tested)" : borrowed);
  }

  private static String objective(RunRecord result) {
    return result.objective() == null
        ? result.status().label()
        : Text.objective(optional(result.objective()));
  }

  private static OptionalDouble optional(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  Table failures() {
    List<Observation> failed =
        analysis.observations().stream()
            .filter(o -> o.result().verdict() == Verdict.REFUTED || !o.result().reusable())
            .toList();
    return Table.of(
            "False claims, crashes and refusals", Analysis.grouped(failed, o -> o.run().cell()))
        .upTo(mostRows, FILE)
        .words("run", same -> same.get(0).run().label())
        .words("reason", same -> same.get(0).result().reasons().stream().findFirst().orElse(""))
        .build();
  }

  Table caveats() {
    List<Repeats> doubtful =
        analysis.cells().stream()
            .filter(cell -> cell.worst().borrowed() || cell.worst().onlyTested())
            .toList();
    return Table.of("Verdicts on a borrowed bound or a test", doubtful)
        .upTo(mostRows, FILE)
        .words("run", cell -> cell.run().label())
        .words("caveat", cell -> caveat(cell.worst()))
        .build(
            "With \"strict\" in the study, a borrowed bound certifies nothing. With \"prove\", the"
                + " search for a program's proof goes on until the time limit.");
  }

  private static String caveat(RunRecord result) {
    return Stream.concat(
            Stream.of(ProofWording.TESTED).filter(text -> result.onlyTested()),
            result.reasons().stream()
                .skip(Math.max(0, result.reasons().size() - 1))
                .filter(last -> result.borrowed()))
        .collect(Collectors.joining("; "));
  }
}
