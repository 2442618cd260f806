package org.fleetproof.compare.study.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.GridConvergence;
import org.fleetproof.compare.study.analysis.Observation;
import org.fleetproof.compare.study.analysis.Ranking;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.internal.text.Numbers;

/** The tables that the terminal, Markdown and LaTeX all show. */
public final class ResultTables {
  private ResultTables() {}

  /** Those that have rows, the most general first. */
  public static List<StudyTable> of(Analysis analysis) {
    return Stream.concat(opening(analysis).stream(), details(analysis).stream()).toList();
  }

  /**
   * What a reader looks for first: published figures beside ours, the runs of a single problem, or
   * else the rankings.
   */
  public static List<StudyTable> opening(Analysis analysis) {
    StudyTable published = PublishedFigures.table(analysis);
    return published.length() > 0
        ? List.of(published)
        : hasOneProblem(analysis) ? List.of(RunTables.runs(analysis)) : rankings(analysis);
  }

  /**
   * The others. A study that holds one problem against published figures is no race, and has no
   * ranking.
   */
  public static List<StudyTable> details(Analysis analysis) {
    List<StudyTable> opening = opening(analysis);
    boolean ranks = !hasOneProblem(analysis) || analysis.study().fleets().published().isEmpty();
    return Stream.of(
            (ranks ? rankings(analysis) : List.<StudyTable>of()).stream(),
            Stream.of(
                RunTables.problems(analysis),
                RunTables.runs(analysis),
                RunTables.failures(analysis),
                RunTables.caveats(analysis),
                refinements(analysis),
                RateOutput.table(analysis)),
            FleetTable.of(analysis),
            Stream.of(BillOutput.table(analysis)))
        .flatMap(tables -> tables)
        .filter(table -> table.length() > 0 && !opening.contains(table))
        .toList();
  }

  private static boolean hasOneProblem(Analysis analysis) {
    return analysis.study().variants().size() == 1;
  }

  private static List<StudyTable> rankings(Analysis analysis) {
    return analysis.rankings().stream().map(ranking -> ranking(ranking, analysis)).toList();
  }

  /** Sentences on where the results come from. */
  public static List<String> provenance(Analysis analysis) {
    List<RunRecord.Provenance> all =
        analysis.observations().stream().map(o -> o.result().provenance()).toList();
    List<String> sentences = new ArrayList<>();
    all.stream()
        .map(
            p ->
                "Fleetproof "
                    + p.fleetproof()
                    + "; "
                    + p.jvm()
                    + "; "
                    + p.hardware()
                    + "; seed "
                    + p.seed()
                    + ".")
        .distinct()
        .forEach(sentences::add);
    if (sentences.size() > 1) {
      sentences.add("The times come from different machines or JVMs, and compare only roughly.");
    }
    long shared = all.stream().filter(provenance -> provenance.jobs() > 1).count();
    if (shared > 0) {
      sentences.add(Text.count(shared) + " of the times were taken beside other runs (--jobs).");
    }
    if (!all.isEmpty()) {
      sentences.add(threads(analysis));
    }
    return sentences;
  }

  private static String threads(Analysis analysis) {
    Map<String, IntStream.Builder> bySolver = new LinkedHashMap<>();
    for (Observation observation : analysis.observations()) {
      IntStream.Builder counts =
          bySolver.computeIfAbsent(
              observation.run().method().label(), label -> IntStream.builder());
      Optional.ofNullable(observation.result().threads()).ifPresent(counts::add);
    }
    return bySolver.entrySet().stream()
        .map(solver -> Text.threads(solver.getValue().build().max()) + " for " + solver.getKey())
        .collect(Collectors.joining(", ", "Most threads in a run: ", "."));
  }

  private static StudyTable ranking(Ranking ranking, Analysis analysis) {
    LongSummaryStatistics unknowns =
        analysis.cells().stream()
            .mapToLong(cell -> cell.run().size().unknowns())
            .summaryStatistics();
    return StudyTable.of(
        "Solvers at tolerance " + Numbers.plain(ranking.tolerance()),
        "summary.csv",
        "Shares of "
            + Text.count(ranking.problems())
            + (ranking.problems() == 1 ? " problem" : " problems")
            + " with "
            + (unknowns.getMin() < unknowns.getMax() ? Text.count(unknowns.getMin()) + " to " : "")
            + Text.count(unknowns.getMax())
            + " unknowns. "
            + Phrases.timeLimit(analysis.cellsOf(ranking))
            + "Mean time is geometric, shifted by "
            + Numbers.plain(analysis.study().shiftSeconds())
            + " s; a problem not certified counts as the longest time or time limit. "
            + WarmthWording.caveat(analysis.cellsOf(ranking)),
        List.of("solver", "certified", "false claims", "skipped", "quickest", "mean time (s)"),
        1,
        ranking.standings(),
        standing ->
            List.of(
                standing.solver(),
                share(standing.certified(), ranking),
                share(standing.refuted(), ranking),
                share(standing.skipped(), ranking),
                share(standing.quickest(), ranking),
                standing.certified() == 0 ? Text.ABSENT : Text.inSeconds(standing.meanSeconds())));
  }

  private static String share(int count, Ranking ranking) {
    return Numbers.percent((double) count / ranking.problems());
  }

  private static StudyTable refinements(Analysis analysis) {
    return StudyTable.of(
        "Grid refinement",
        "refinement.csv",
        "Only certified optima count. An order fits a grid and the two before it, where their"
            + " optima close in from one side. A limit needs two successive fits that agree, so at"
            + " least four grids, and no finer optimum against it. It and its range are estimates.",
        List.of("problem", "solver", "tolerance", "refine", "optimum", "order", "limit", "range"),
        2,
        analysis.refinements().stream()
            .flatMap(series -> series.levels().stream().map(level -> level(series, level)))
            .toList(),
        row -> row);
  }

  private static List<String> level(GridConvergence series, GridConvergence.Level level) {
    return List.of(
        series.problem(),
        series.solver(),
        Numbers.plain(series.tolerance()),
        Integer.toString(level.refine()),
        Text.objective(OptionalDouble.of(level.optimum())),
        level.order().map(Numbers::rough).orElse(Text.ABSENT),
        level.limit().map(limit -> estimate(limit.value())).orElse(Text.ABSENT),
        level
            .limit()
            .map(limit -> estimate(limit.low()) + " to " + estimate(limit.high()))
            .orElse(Text.ABSENT));
  }

  private static String estimate(double optimum) {
    return Numbers.significant(optimum, 6);
  }
}
