package org.fleetproof.compare.study.output;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.compare.output.ProofWording;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.Observation;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.plan.ProblemSize;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Verdict;
import org.jspecify.annotations.Nullable;

/** The tables that list problems and runs. */
final class RunTables {
  private static final List<String> HEADINGS =
      List.of(
          "problem",
          "solver",
          "verdict",
          "unknowns",
          "tolerance",
          "objective",
          "error",
          "iterations",
          "time (s)",
          "timing");

  private RunTables() {}

  static StudyTable problems(Analysis analysis) {
    return StudyTable.of(
        "Problems",
        "runs.csv",
        "Unknowns are the columns of the problem as one matrix. The rows of a fleet are those that"
            + " couple its vehicles.",
        List.of("problem", "class", "unknowns", "rows", "steps", "cells"),
        2,
        Analysis.grouped(analysis.cells(), cell -> cell.run().variant().label()),
        same -> {
          PlannedRun run = same.get(0).run();
          ProblemSize size = run.size();
          return List.of(
              run.variant().label(),
              size.problemClass().toString(),
              Text.count(size.unknowns()),
              Text.count(size.rows()),
              count(size.steps()),
              count(size.cells()));
        });
  }

  private static String count(@Nullable Integer count) {
    return count == null ? Text.ABSENT : Text.count(count);
  }

  static StudyTable runs(Analysis analysis) {
    int repeats = analysis.study().repeats();
    // The last column is there only if it flags something.
    int columns =
        analysis.cells().stream().anyMatch(Repeats::notWarm)
            ? HEADINGS.size()
            : HEADINGS.size() - 1;
    return StudyTable.of(
        "Runs",
        "runs.csv",
        "Error is the least tolerance that the checker would certify: the worst of violation,"
            + " residual and gap, which is relative, but for a program file absolute below 1."
            + (repeats > 1 ? " Time is the median of " + repeats + " repeats." : ""),
        HEADINGS.subList(0, columns),
        3,
        analysis.cells(),
        cell -> row(cell).subList(0, columns));
  }

  private static List<String> row(Repeats cell) {
    RunRecord result = cell.worst();
    return List.of(
        cell.run().variant().label(),
        cell.run().method().label(),
        result.verdict().label()
            + (result.onlyTested()
                ? " (tested)"
                : result.certified() && result.borrowed() ? " (borrowed)" : ""),
        Text.count(cell.run().size().unknowns()),
        Numbers.plain(cell.run().tolerance()),
        result.objective() == null
            ? result.status().label()
            : Text.objective(optional(result.objective())),
        Text.error(optional(result.error())),
        Text.count(result.iterations()),
        result.reusable() ? Text.inSeconds(cell.medianSeconds()) : Text.ABSENT,
        cell.notWarm() ? WarmthWording.FLAG : "");
  }

  private static OptionalDouble optional(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  static StudyTable failures(Analysis analysis) {
    List<Observation> failed =
        analysis.observations().stream()
            .filter(o -> o.result().verdict() == Verdict.REFUTED || !o.result().reusable())
            .toList();
    return StudyTable.of(
        "False claims, crashes and refusals",
        "runs.csv",
        "",
        List.of("run", "reason"),
        2,
        Analysis.grouped(failed, o -> o.run().cell()),
        same ->
            List.of(
                same.get(0).run().label(),
                same.get(0).result().reasons().stream().findFirst().orElse("")));
  }

  static StudyTable caveats(Analysis analysis) {
    return StudyTable.of(
        "Verdicts on a borrowed bound or a test",
        "runs.csv",
        "With \"strict\" in the study, a borrowed bound certifies nothing. With \"prove\", the"
            + " search for a program's proof goes on until the time limit.",
        List.of("run", "caveat"),
        2,
        analysis.cells().stream()
            .filter(cell -> cell.worst().borrowed() || cell.worst().onlyTested())
            .toList(),
        cell -> List.of(cell.run().label(), caveat(cell.worst())));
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
