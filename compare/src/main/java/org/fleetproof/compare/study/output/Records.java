package org.fleetproof.compare.study.output;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fleetproof.compare.bench.Warmth;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.FleetMeans;
import org.fleetproof.compare.study.analysis.GridConvergence;
import org.fleetproof.compare.study.analysis.GridLimit;
import org.fleetproof.compare.study.analysis.PerformanceProfile;
import org.fleetproof.compare.study.analysis.Ranking;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.plan.Fleets;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.plan.ProblemSize;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.solvers.Settings;

/** An analysis as tidy records, one observation each: the rows of CSV and the objects of JSON. */
enum Records {
  RUNS(Records::runs),
  SUMMARY(Records::summary),
  PROFILES(Records::profiles),
  TRACES(Records::traces),
  REFINEMENT(Records::refinement),
  SIMULATIONS(Records::simulations),
  FLEETS(Records::fleets),
  RATES(RateOutput::records),
  BILLS(BillOutput::records);

  @SuppressWarnings("ImmutableEnumChecker") // Each is a reference to a static method.
  private final Function<Analysis, Stream<ObjectNode>> source;

  Records(Function<Analysis, Stream<ObjectNode>> source) {
    this.source = source;
  }

  /** The name of the JSON field and of the CSV file. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Records that all have the same fields in the same order. */
  Stream<ObjectNode> of(Analysis analysis) {
    return source.apply(analysis);
  }

  static ObjectNode place(PlannedRun run) {
    ObjectNode row =
        JsonOutput.object()
            .put("problem", run.variant().label())
            .put("case", run.variant().caseLabel());
    run.variant().choices().forEach(choice -> row.put("vary." + choice.key(), choice.label()));
    return row.put("solver", run.method().label()).put("tolerance", run.tolerance());
  }

  private static Stream<ObjectNode> runs(Analysis analysis) {
    List<String> options =
        analysis.study().methods().stream()
            .flatMap(method -> method.settings().options().keySet().stream())
            .distinct()
            .toList();
    return analysis.observations().stream().map(o -> run(o.run(), o.result(), options));
  }

  private static ObjectNode run(PlannedRun run, RunRecord result, List<String> options) {
    ObjectNode row = place(run).put("repeat", run.repeat());
    row.put("status", result.status().label()).put("verdict", result.verdict().label());
    row.put("objective", result.objective()).put("lowerBound", result.lowerBound());
    row.put("violation", result.violation()).put("error", result.error());
    row.put("iterations", result.iterations()).put("solveSeconds", result.solveSeconds());
    result.reasons().forEach(row.putArray("reasons")::add);

    Settings settings = run.method().settings();
    RunRecord.Provenance origin = result.provenance();
    row.put("backEnd", run.method().solver().name()).put("solverVersion", origin.solverVersion());
    options.forEach(name -> row.put("option." + name, settings.options().get(name)));
    row.put("timeLimitSeconds", settings.timeLimitSeconds());
    row.put("maxIterations", settings.maxIterations().stream().boxed().findFirst().orElse(null));
    row.put("fleetproof", origin.fleetproof())
        .put("jvm", origin.jvm())
        .put("hardware", origin.hardware());
    row.put("seed", origin.seed()).put("jobs", origin.jobs()).put("key", run.key());
    row.put("threads", result.threads());
    Optional<RunRecord.Grounds> grounds = Optional.ofNullable(result.grounds());
    row.put("proof", grounds.map(g -> g.proof().label()).orElse(null));
    row.put("provenLower", grounds.map(RunRecord.Grounds::provenLower).orElse(null));
    row.put("provenUpper", grounds.map(RunRecord.Grounds::provenUpper).orElse(null));
    row.put("boundFrom", grounds.map(RunRecord.Grounds::boundFrom).orElse(null));
    row.put("ownGap", grounds.map(RunRecord.Grounds::ownGap).orElse(null));
    Optional<Warmth> warmth = Optional.ofNullable(result.warmth()).filter(any -> result.reusable());
    row.put("warm", result.reusable() ? Boolean.valueOf(!result.notWarm()) : null);
    row.put("warmth", warmth.map(Warmth::label).orElse(null));
    ProblemSize size = run.size();
    row.put("problemClass", size.problemClass().toString()).put("unknowns", size.unknowns());
    return row.put("rows", size.rows()).put("steps", size.steps()).put("cells", size.cells());
  }

  private static Stream<ObjectNode> summary(Analysis analysis) {
    return analysis.rankings().stream()
        .flatMap(
            ranking ->
                ranking.standings().stream()
                    .map(
                        standing ->
                            standing(ranking, standing)
                                .put(
                                    "notWarm",
                                    notWarm(analysis.cellsOf(ranking), standing.solver()))));
  }

  private static long notWarm(List<Repeats> cells, String solver) {
    return cells.stream()
        .filter(
            cell ->
                solver.equals(Ranking.VIRTUAL_BEST) || solver.equals(cell.run().method().label()))
        .filter(Repeats::notWarm)
        .count();
  }

  private static ObjectNode standing(Ranking ranking, Ranking.Standing standing) {
    double problems = ranking.problems();
    return JsonOutput.object()
        .put("solver", standing.solver())
        .put("tolerance", ranking.tolerance())
        .put("problems", ranking.problems())
        .put("certifiedRate", standing.certified() / problems)
        .put("falseClaimRate", standing.refuted() / problems)
        .put("skippedRate", standing.skipped() / problems)
        .put("quickestRate", standing.quickest() / problems)
        .put("shiftedGeometricMeanSeconds", standing.meanSeconds());
  }

  private static Stream<ObjectNode> profiles(Analysis analysis) {
    return analysis.rankings().stream()
        .flatMap(
            r ->
                Stream.concat(
                    steps(r, "ratio", r.profiles()), steps(r, "seconds", r.timeProfiles())));
  }

  private static Stream<ObjectNode> steps(
      Ranking ranking, String measure, List<PerformanceProfile> profiles) {
    return profiles.stream()
        .flatMap(
            profile ->
                profile.steps().stream()
                    .map(
                        step ->
                            JsonOutput.object()
                                .put("solver", profile.solver())
                                .put("tolerance", ranking.tolerance())
                                .put("measure", measure)
                                .put("within", step.at())
                                .put("share", step.share())));
  }

  private static Stream<ObjectNode> traces(Analysis analysis) {
    return analysis.cells().stream()
        .flatMap(cell -> cell.trace().stream().map(point -> point(cell.run(), point)));
  }

  private static ObjectNode point(PlannedRun run, RunRecord.TracedError point) {
    return place(run)
        .put("iteration", point.iteration())
        .put("seconds", point.seconds())
        .put("error", point.error());
  }

  private static Stream<ObjectNode> refinement(Analysis analysis) {
    return analysis.refinements().stream()
        .flatMap(series -> series.levels().stream().map(level -> level(series, level)));
  }

  private static ObjectNode level(GridConvergence series, GridConvergence.Level level) {
    return JsonOutput.object()
        .put("problem", series.problem())
        .put("solver", series.solver())
        .put("tolerance", series.tolerance())
        .put("refine", level.refine())
        .put("optimum", level.optimum())
        .put("observedOrder", level.order().orElse(null))
        .put("extrapolatedOptimum", level.limit().map(GridLimit::value).orElse(null))
        .put("limitLow", level.limit().map(GridLimit::low).orElse(null))
        .put("limitHigh", level.limit().map(GridLimit::high).orElse(null));
  }

  private static Stream<ObjectNode> simulations(Analysis analysis) {
    return analysis.cells().stream()
        .flatMap(
            cell ->
                cell.first().simulations().stream().map(fleet -> simulation(cell.run(), fleet)));
  }

  private static ObjectNode simulation(PlannedRun run, RunRecord.Simulated fleet) {
    ObjectNode row =
        place(run)
            .put("dispatch", fleet.dispatch())
            .put("vehicles", fleet.vehicles())
            .put("seed", fleet.seed());
    FleetFigure.STORED.stream().forEach(figure -> row.put(figure.field(), fleet.figure(figure)));
    return row;
  }

  private static Stream<ObjectNode> fleets(Analysis analysis) {
    Fleets fleets = analysis.study().fleets();
    return analysis.fleets().stream()
        .flatMap(fleet -> FleetFigure.STORED.stream().map(figure -> mean(fleet, figure, fleets)));
  }

  private static ObjectNode mean(FleetMeans fleet, FleetFigure figure, Fleets fleets) {
    return place(fleet.run())
        .put("dispatch", fleet.dispatch())
        .put("vehicles", fleet.vehicles())
        .put("seeds", fleet.seeds())
        .put("figure", figure.field())
        .put("mean", fleet.mean(figure).value())
        .put("standardError", fleet.mean(figure).standardError())
        .put("published", fleets.published(fleet.vehicles(), figure).orElse(null));
  }
}
