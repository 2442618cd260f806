package org.fleetproof.compare.study.output;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.output.Records.NamedColumns;
import org.fleetproof.compare.study.output.Records.OfRun;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.plan.ProblemSize;
import org.fleetproof.compare.study.plan.SolverSetup;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.solvers.Settings;
import org.jspecify.annotations.Nullable;

/** One run's figures, settings, origin and size: a row of {@code runs.csv}. */
record RunRow(
    int repeat,
    @JsonUnwrapped
        @JsonIncludeProperties({
          "status",
          "verdict",
          "objective",
          "lowerBound",
          "violation",
          "error",
          "iterations",
          "solveSeconds",
          "reasons"
        })
        RunRecord figures,
    String backEnd,
    String solverVersion,
    @JsonUnwrapped NamedColumns options,
    double timeLimitSeconds,
    OptionalLong maxIterations,
    @JsonUnwrapped @JsonIgnoreProperties("solverVersion") RunRecord.Provenance provenance,
    String key,
    @Nullable Integer threads,
    String proof,
    @JsonUnwrapped @JsonIgnoreProperties({"proof", "borrowed"}) RunRecord.Grounds grounds,
    Optional<Boolean> warm,
    Optional<String> warmth,
    @JsonUnwrapped ProblemSize size) {

  /** Each row has a column for every option of any of the study's solvers. */
  static List<OfRun<RunRow>> of(Analysis analysis) {
    Map<String, @Nullable String> unset = new LinkedHashMap<>();
    for (SolverSetup method : analysis.study().methods()) {
      method.settings().options().keySet().forEach(name -> unset.put("option." + name, null));
    }
    return analysis.observations().stream()
        .map(o -> OfRun.of(o.run(), of(o.run(), o.result(), unset)))
        .toList();
  }

  private static RunRow of(PlannedRun run, RunRecord result, Map<String, @Nullable String> unset) {
    Settings settings = run.method().settings();
    Map<String, @Nullable String> options = new LinkedHashMap<>(unset);
    settings.options().forEach((name, value) -> options.put("option." + name, value));
    Optional<RunRecord> timed = Optional.of(result).filter(RunRecord::reusable);
    return new RunRow(
        run.repeat(),
        result,
        run.method().solver().name(),
        result.provenance().solverVersion(),
        new NamedColumns(options),
        settings.timeLimitSeconds(),
        settings.maxIterations(),
        result.provenance(),
        run.key(),
        result.threads(),
        result.grounds().proof().label(),
        result.grounds(),
        timed.map(one -> !one.notWarm()),
        timed.map(one -> one.warmth().label()),
        run.size());
  }
}
