package org.fleetproof.compare.study.output;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.FleetConvergence;
import org.fleetproof.compare.study.analysis.FleetMeans;
import org.fleetproof.compare.study.analysis.GridConvergence;
import org.fleetproof.compare.study.analysis.GridLimit;
import org.fleetproof.compare.study.analysis.PerformanceProfile;
import org.fleetproof.compare.study.analysis.PowerLaw;
import org.fleetproof.compare.study.analysis.Ranking;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.plan.Fleets;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.plan.Study;
import org.fleetproof.compare.study.plan.Variant;
import org.fleetproof.compare.study.store.Bill;
import org.fleetproof.compare.study.store.RunRecord;
import org.jspecify.annotations.Nullable;

/**
 * An analysis as tidy records, one observation each. Each list is a field of the JSON, and a CSV
 * file of the same name.
 */
public record Records(
    @JsonIgnore Analysis analysis,
    int format,
    String name,
    String description,
    long seed,
    double shiftSeconds,
    double warmUpSeconds,
    List<OfRun<RunRow>> runs,
    List<Ranking.Standing> summary,
    List<ProfileRow> profiles,
    List<OfRun<RunRecord.TracedError>> traces,
    List<RefinementRow> refinement,
    List<OfRun<SimulationRow>> simulations,
    List<OfRun<FleetMeanRow>> fleets,
    List<OfRun<RateRow>> rates,
    List<OfRun<Bill>> bills) {

  /** Columns whose names the study decides. */
  record NamedColumns(@JsonAnyGetter Map<String, ? extends @Nullable Object> byName) {}

  /** A row that begins with the run that it belongs to. */
  record OfRun<T>(
      String problem,
      @JsonProperty("case") String caseLabel,
      @JsonUnwrapped NamedColumns varied,
      String solver,
      double tolerance,
      @JsonUnwrapped T row) {

    static <T> OfRun<T> of(PlannedRun run, T row) {
      Variant variant = run.variant();
      Map<String, String> varied = new LinkedHashMap<>();
      variant.choices().forEach(choice -> varied.put("vary." + choice.key(), choice.label()));
      return new OfRun<>(
          variant.label(),
          variant.caseLabel(),
          new NamedColumns(varied),
          run.method().label(),
          run.tolerance(),
          row);
    }
  }

  record ProfileRow(String solver, double tolerance, String measure, double within, double share) {}

  record RefinementRow(
      String problem,
      String solver,
      double tolerance,
      int refine,
      double optimum,
      Optional<Double> observedOrder,
      Optional<Double> extrapolatedOptimum,
      Optional<Double> limitLow,
      Optional<Double> limitHigh) {}

  record SimulationRow(
      String dispatch, int vehicles, long seed, @JsonUnwrapped NamedColumns figures) {}

  record FleetMeanRow(
      String dispatch,
      int vehicles,
      int seeds,
      FleetFigure figure,
      double mean,
      double standardError,
      Optional<Double> published) {}

  record RateRow(
      String dispatch,
      int vehicles,
      int seeds,
      String figure,
      double mean,
      double standardError,
      Optional<Double> fitted,
      Optional<Double> rate,
      Optional<Double> rateStandardError,
      Optional<Boolean> flattens) {}

  public static Records of(Analysis analysis) {
    Study study = analysis.study();
    return new Records(
        analysis,
        1,
        study.name(),
        study.description(),
        study.seed(),
        study.shiftSeconds(),
        study.warmUpSeconds(),
        RunRow.of(analysis),
        analysis.rankings().stream().flatMap(ranking -> ranking.standings().stream()).toList(),
        analysis.rankings().stream().flatMap(Records::profiles).toList(),
        byRun(analysis, cell -> cell.trace().stream()),
        analysis.refinements().stream().flatMap(Records::refinement).toList(),
        byRun(analysis, cell -> cell.first().simulations().stream().map(Records::simulation)),
        analysis.fleets().stream().flatMap(fleet -> means(fleet, study.fleets())).toList(),
        analysis.approaches().stream().flatMap(curve -> rates(curve, study.fleets())).toList(),
        byRun(analysis, cell -> cell.first().bills().stream()));
  }

  private static <T> List<OfRun<T>> byRun(Analysis analysis, Function<Repeats, Stream<T>> rows) {
    return analysis.cells().stream()
        .flatMap(cell -> rows.apply(cell).map(row -> OfRun.of(cell.run(), row)))
        .toList();
  }

  private static Stream<ProfileRow> profiles(Ranking ranking) {
    return Stream.concat(
        ranking.profiles().stream().flatMap(one -> steps(one, ranking.tolerance(), "ratio")),
        ranking.timeProfiles().stream().flatMap(one -> steps(one, ranking.tolerance(), "seconds")));
  }

  private static Stream<ProfileRow> steps(
      PerformanceProfile profile, double tolerance, String measure) {
    return profile.steps().stream()
        .map(step -> new ProfileRow(profile.solver(), tolerance, measure, step.at(), step.share()));
  }

  private static Stream<RefinementRow> refinement(GridConvergence series) {
    return series.levels().stream()
        .map(
            level ->
                new RefinementRow(
                    series.problem(),
                    series.solver(),
                    series.tolerance(),
                    level.refine(),
                    level.optimum(),
                    level.order(),
                    level.limit().map(GridLimit::value),
                    level.limit().map(GridLimit::low),
                    level.limit().map(GridLimit::high)));
  }

  private static SimulationRow simulation(RunRecord.Simulated fleet) {
    Map<String, Double> figures = new LinkedHashMap<>();
    FleetFigure.STORED.forEach(figure -> figures.put(figure.field(), fleet.figure(figure)));
    return new SimulationRow(
        fleet.dispatch(), fleet.vehicles(), fleet.seed(), new NamedColumns(figures));
  }

  private static Stream<OfRun<FleetMeanRow>> means(FleetMeans fleet, Fleets fleets) {
    return FleetFigure.STORED.stream()
        .map(
            figure ->
                new FleetMeanRow(
                    fleet.dispatch(),
                    fleet.vehicles(),
                    fleet.seeds(),
                    figure,
                    fleet.mean(figure).value(),
                    fleet.mean(figure).standardError(),
                    fleets.published(fleet.vehicles(), figure)))
        .map(row -> OfRun.of(fleet.run(), row));
  }

  private static Stream<OfRun<RateRow>> rates(FleetConvergence curve, Fleets fleets) {
    Optional<PowerLaw> law = curve.law();
    return curve.sizes().stream()
        .map(
            size ->
                new RateRow(
                    curve.dispatch(),
                    size.vehicles(),
                    fleets.seeds(),
                    curve.isGap() ? "costGap" : FleetFigure.MEAN_FIELD.field(),
                    size.mean().value(),
                    size.mean().standardError(),
                    law.filter(fit -> fit.sizes().contains(size))
                        .map(fit -> fit.at(size.vehicles())),
                    law.map(PowerLaw::rate),
                    law.map(PowerLaw::standardError),
                    law.map(any -> curve.flattens())))
        .map(row -> OfRun.of(curve.run(), row));
  }
}
