package org.fleetproof.compare.regress;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.regress.Difference.Culprit;
import org.fleetproof.compare.regress.Difference.What;
import org.fleetproof.compare.study.analysis.Observation;
import org.fleetproof.compare.study.plan.Plan;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.plan.Study;
import org.fleetproof.compare.study.run.Measurer;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;

/** Runs a study afresh, with no stored result, and holds it against its baseline or renews that. */
public final class Regression {
  private Regression() {}

  /**
   * Judges every run of the study and every entry of the baseline.
   *
   * @param moreIterations the share by which iterations may grow; +∞ leaves them unguarded
   */
  public static List<Guarded> check(
      Study study, Path baselineFile, double moreIterations, Terminal terminal) {
    Map<Expectation.Id, Expectation> left =
        Files.exists(baselineFile) ? BaselineFile.read(baselineFile) : new HashMap<>();
    if (left.isEmpty()) {
      throw new InputException(
          "there is no baseline in " + baselineFile + " yet. Make one with --update.");
    }
    List<Guarded> all = new ArrayList<>();
    for (Observation observation : measure(study, terminal)) {
      Expectation stored = left.remove(Expectation.Id.of(observation.run()));
      if (stored == null) {
        all.add(unguarded(observation));
      } else {
        Judge judge = new Judge(stored, observation);
        all.add(
            Guarded.of(
                    stored.id(),
                    judge.differences(moreIterations),
                    judge.remark(),
                    observation.result().solveSeconds())
                .withNotTested(judge.notTested()));
      }
    }
    Difference gone =
        new Difference(
            What.RUN,
            Culprit.STUDY,
            "it is in the baseline, but no longer in the study. If that is meant, run --update");
    left.keySet().forEach(id -> all.add(Guarded.of(id, List.of(gone), "", 0)));
    return all;
  }

  /** A run that the baseline lacks passes for nothing, but may not make a false claim or crash. */
  private static Guarded unguarded(Observation observation) {
    Expectation.Id id = Expectation.Id.of(observation.run());
    RunRecord result = observation.result();
    if (result.verdict() == Verdict.REFUTED || result.crashed()) {
      return uncertified(
          observation, "the solver got it wrong, on a run that is not in the baseline");
    }
    String why = result.certified() ? "add it with --update" : Judge.reason(result);
    return Guarded.skipped(id, "not in the baseline: " + why, result.solveSeconds());
  }

  /** Stores each certified run. Any other keeps the entry it had, so that it goes on failing. */
  public static List<Guarded> update(Study study, Path baselineFile, Terminal terminal) {
    Map<Expectation.Id, Expectation> old =
        Files.exists(baselineFile) ? BaselineFile.read(baselineFile) : Map.of();
    List<Expectation> baseline = new ArrayList<>();
    List<Guarded> all = new ArrayList<>();
    for (Observation observation : measure(study, terminal)) {
      RunRecord result = observation.result();
      Expectation now = Expectation.of(observation);
      Optional<Expectation> stored = Optional.ofNullable(old.get(now.id()));
      if (result.certified()) {
        baseline.add(
            stored
                .map(
                    entry ->
                        BaselineUpgrade.of(entry, observation.run().model(), now.model())
                            .updatedBy(now))
                .orElse(now));
        all.add(Guarded.of(now.id(), List.of(), "", result.solveSeconds()));
      } else if (stored.isEmpty() && result.status() == Status.UNSUPPORTED) {
        all.add(Guarded.skipped(now.id(), "not stored: " + Judge.reason(result), 0));
      } else {
        stored.ifPresent(baseline::add);
        all.add(uncertified(observation, "not stored, since it is not certified"));
      }
    }
    if (!baseline.isEmpty()) {
      BaselineFile.write(baselineFile, baseline);
    }
    return all;
  }

  private static Guarded uncertified(Observation observation, String lead) {
    RunRecord result = observation.result();
    Difference difference =
        new Difference(What.CERTIFICATE, Culprit.SOLVER, lead + ": " + Judge.reason(result));
    return Guarded.of(
        Expectation.Id.of(observation.run()), List.of(difference), "", result.solveSeconds());
  }

  private static List<Observation> measure(Study timed, Terminal terminal) {
    Study study = timed.untimed();
    List<PlannedRun> runs = Plan.of(study, terminal::note).runs();
    Measurer measurer = new Measurer(study, 1);
    List<Observation> observations = new ArrayList<>();
    for (PlannedRun run : runs) {
      terminal.progress(observations.size() + " of " + runs.size() + " runs done; " + run.label());
      observations.add(new Observation(run, measurer.measure(run)));
    }
    return observations;
  }
}
