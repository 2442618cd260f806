package org.fleetproof.compare.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.compare.output.ProofWording;
import org.fleetproof.compare.output.RunOutput;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.internal.hosting.registry.Registry;

/**
 * Several solvers' checked runs on one problem, and the verdict on them all.
 *
 * @param agreements among the certified policies; empty unless there are two or more
 * @param explanation why the case has no solution; empty unless there is something to say
 */
public record Comparison(
    Problem problem,
    double tolerance,
    List<ComparedRun> runs,
    List<Lineup.LeftOut> leftOut,
    Optional<StoredOptimum> storedOptimum,
    TestFleet fleet,
    List<Agreement> agreements,
    List<String> explanation,
    GridCheck gridCheck) {

  public Comparison with(GridCheck other) {
    return new Comparison(
        problem, tolerance, runs, leftOut, storedOptimum, fleet, agreements, explanation, other);
  }

  public boolean passes() {
    return objections().isEmpty();
  }

  private List<ComparedRun> withVerdict(Verdict verdict) {
    return runs.stream().filter(run -> run.verdict() == verdict).toList();
  }

  /** The certified run whose objective is known to be nearest the optimum. */
  public Optional<ComparedRun> best() {
    return withVerdict(Verdict.CERTIFIED).stream()
        .min(Comparator.comparingDouble(run -> uncertainty(run.run().check())));
  }

  private static double uncertainty(Check check) {
    return check.judgedGap().orElse(0) + check.pricedViolation();
  }

  /** Why the comparison fails, the weightiest reason first; empty if it passes. */
  public List<String> objections() {
    List<String> objections = new ArrayList<>();
    for (ComparedRun refuted : withVerdict(Verdict.REFUTED)) {
      String reason = refuted.run().check().findings().get(0).message();
      objections.add(refuted.solver() + " is refuted: " + reason);
    }
    if (best().isEmpty()) {
      objections.add("no run is certified at " + Numbers.plain(tolerance));
    }
    differenceFromStored().ifPresent(objections::add);
    agreements.stream().filter(a -> !a.holds()).map(Agreement::describe).forEach(objections::add);
    return objections;
  }

  /** Whether there is a stored answer, a run is certified, and every certified run matches it. */
  public boolean matchesStoredOptimum() {
    return storedOptimum.isPresent() && best().isPresent() && differenceFromStored().isEmpty();
  }

  private Optional<String> differenceFromStored() {
    return storedOptimum.flatMap(
        stored ->
            withVerdict(Verdict.CERTIFIED).stream()
                .flatMap(run -> StoredOptimumCheck.difference(run.run(), stored).stream())
                .findFirst());
  }

  /** The certified solvers whose methods are not ours. */
  public List<String> confirmedBy() {
    return withVerdict(Verdict.CERTIFIED).stream()
        .map(ComparedRun::solver)
        .filter(name -> !Registry.shared().isOwnMethod(name))
        .toList();
  }

  /** The verdict and its ground, and for a pass whether anyone else's solver confirms it. */
  public String headline() {
    if (!passes()) {
      return "Fail: " + objections().get(0) + ".";
    }
    Run best = best().orElseThrow().run();
    List<String> certified =
        withVerdict(Verdict.CERTIFIED).stream().map(ComparedRun::solver).toList();
    String proven =
        best.check().proves(Status.OPTIMAL)
            ? "at the optimum " + Text.objective(RunOutput.objective(best))
            : "in finding the problem " + best.answer().status().label();
    return "Pass: "
        + Text.list(certified)
        + (certified.size() == 1 ? " is" : " are")
        + " certified "
        + proven
        + (ProofWording.isOnlyTested(best.check()) ? " (" + ProofWording.TESTED + ")" : "")
        + inSimulation()
        + caveat()
        + ". "
        + Stream.of(
                Optional.of(confirmation()), gridCheck.warning(), Explanation.runningEmpty(best))
            .flatMap(Optional::stream)
            .collect(Collectors.joining(" "));
  }

  private String confirmation() {
    List<String> others = confirmedBy();
    return others.isEmpty()
        ? "No third-party solver confirmed it."
        : "Confirmed by the third-party solver"
            + (others.size() == 1 ? " " : "s ")
            + Text.list(others)
            + ".";
  }

  private String inSimulation() {
    List<String> tested = measures(true);
    List<String> untested = measures(false);
    if (untested.isEmpty()) {
      return tested.isEmpty() ? "" : " and agree in simulation";
    }
    if (tested.isEmpty()) {
      return "; their agreement in simulation is not tested";
    }
    return "; in simulation they agree on "
        + Text.list(tested)
        + ", while "
        + Text.list(untested)
        + (untested.size() == 1 ? " is" : " are")
        + " not tested";
  }

  private List<String> measures(boolean tested) {
    return agreements.stream()
        .filter(a -> a.isTested() == tested)
        .map(a -> a.measure().heading())
        .toList();
  }

  private String caveat() {
    List<String> failed =
        runs.stream()
            .filter(run -> run.run().answer().status() == Status.ERROR)
            .map(ComparedRun::solver)
            .toList();
    return failed.isEmpty() ? "" : ", but " + Text.list(failed) + " failed to answer";
  }
}
