package org.fleetproof.compare.regress;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fleetproof.compare.study.analysis.FleetMeans;
import org.fleetproof.compare.study.analysis.Observation;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.store.Fingerprint;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdicts;
import org.jspecify.annotations.Nullable;

/**
 * What a baseline holds for one run.
 *
 * @param status what was certified
 * @param optimum null unless that is an optimum
 * @param moneyScale 0 if there is none, as for a program
 * @param model the start of the digest of each part of the model
 */
record Expectation(
    Id id,
    Status status,
    @Nullable Double optimum,
    double moneyScale,
    long iterations,
    Map<String, String> model,
    List<Allowance> fleets) {
  /** Enough to notice a change, and short enough to read in a diff. */
  private static final int DIGEST_DIGITS = 10;

  /** Which run. By labels, not by content, so that a changed model is still recognised. */
  record Id(String problem, String solver, double tolerance) {
    static final Comparator<Id> ORDER =
        Comparator.comparing(Id::problem)
            .thenComparing(Id::solver)
            .thenComparingDouble(Id::tolerance);

    static Id of(PlannedRun run) {
      return new Id(run.variant().label(), run.method().label(), run.tolerance());
    }
  }

  /** From a run. Its status is a proven one only if the run is certified. */
  static Expectation of(Observation observation) {
    RunRecord result = observation.result();
    Map<String, String> model = new LinkedHashMap<>();
    observation
        .run()
        .model()
        .parts()
        .forEach((part, digest) -> model.put(part, digest.substring(0, DIGEST_DIGITS)));
    return new Expectation(
        Id.of(observation.run()),
        result.optimal() ? Status.OPTIMAL : result.status(),
        result.optimal() ? result.objective() : null,
        observation.run().moneyScale(),
        result.iterations(),
        model,
        FleetMeans.of(observation).stream().flatMap(Allowance::of).toList());
  }

  /** The names of the model's parts in which the two differ. */
  List<String> changedParts(Expectation now) {
    return Stream.concat(now.model.keySet().stream(), model.keySet().stream())
        .distinct()
        .filter(part -> !part.equals(Fingerprint.CENTRED))
        .filter(part -> !Objects.equals(now.model.get(part), model.get(part)))
        .toList();
  }

  Expectation withModel(Map<String, String> parts) {
    return new Expectation(id, status, optimum, moneyScale, iterations, parts, fleets);
  }

  Expectation keeping(Predicate<Allowance> figures) {
    List<Allowance> kept = fleets.stream().filter(figures).toList();
    return new Expectation(id, status, optimum, moneyScale, iterations, model, kept);
  }

  /** How far two certified optima may lie apart: each by the tolerance from the true one. */
  double allowance() {
    return 2 * id.tolerance() * Verdicts.size(moneyScale, optimum == null ? 0 : optimum);
  }

  boolean agreesOnOptimum(Expectation now) {
    return status == now.status
        && (optimum == null
            || now.optimum == null
            || Math.abs(now.optimum - optimum) <= allowance());
  }

  /** The new run, but with each stored figure that still holds, so that noise makes no diff. */
  Expectation updatedBy(Expectation now) {
    boolean sameModel = changedParts(now).isEmpty();
    List<Allowance> figures =
        now.fleets.stream()
            .map(
                fresh ->
                    fresh
                        .counterpartIn(fleets)
                        .map(old -> old.updatedBy(fresh, sameModel))
                        .orElse(fresh))
            .toList();
    Double kept = sameModel && now.agreesOnOptimum(this) ? optimum : now.optimum;
    return new Expectation(
        id, now.status, kept, now.moneyScale, now.iterations, now.model, figures);
  }
}
