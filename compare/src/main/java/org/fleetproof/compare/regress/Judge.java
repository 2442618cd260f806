package org.fleetproof.compare.regress;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.regress.Difference.Culprit;
import org.fleetproof.compare.regress.Difference.What;
import org.fleetproof.compare.study.analysis.Observation;
import org.fleetproof.compare.study.store.Fingerprint;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;

/** Holds one run against its baseline. The model's digests tell whose doing a difference is. */
final class Judge {
  private final Expectation stored;
  private final Expectation now;
  private final RunRecord result;

  /** The parts of the model that changed, and those of them that a solver reads. */
  private final List<String> parts;

  private final List<String> changed;

  Judge(Expectation entry, Observation observation) {
    now = Expectation.of(observation);
    stored = BaselineUpgrade.of(entry, observation.run().model(), now.model());
    result = observation.result();
    parts = stored.changedParts(now);
    changed = parts.stream().filter(part -> !part.equals(Fingerprint.VEHICLES)).toList();
  }

  /**
   * The differences that count. Once the answer differs, what follows from it is left out.
   *
   * @param moreIterations the share by which iterations may grow; +∞ leaves them unguarded
   */
  List<Difference> differences(double moreIterations) {
    if (!result.certified()) {
      return List.of(lostCertificate());
    }
    if (!stored.agreesOnOptimum(now)) {
      return List.of(otherAnswer());
    }
    return Stream.concat(
            stored.fleets().stream().flatMap(figure -> simulation(figure).stream()),
            iterations(moreIterations).stream())
        .toList();
  }

  /** A remark on a run that passes, or nothing. */
  String remark() {

    return parts.isEmpty() ? "" : modelChanged(parts) + ", but the results stand";
  }

  /** The figures that pass, but within an allowance too wide to tell a change from none. */
  List<String> notTested() {
    return stored.fleets().stream()
        .filter(
            figure ->
                figure
                    .counterpartIn(now.fleets())
                    .filter(fresh -> figure.admits(fresh) && !figure.tests(fresh, now.moneyScale()))
                    .isPresent())
        .map(Allowance::name)
        .toList();
  }

  private Difference lostCertificate() {
    String verdict = "it is " + result.verdict().label() + " (" + reason(result) + ")";
    if (!result.reusable() && (changed.isEmpty() || result.status() != Status.UNSUPPORTED)) {
      return new Difference(
          What.CERTIFICATE, Culprit.SOLVER, "the solver gave no answer: " + reason(result));
    }
    if (changed.isEmpty()) {
      return new Difference(
          What.CERTIFICATE,
          Culprit.SOLVER,
          "the solver got it wrong, on an unchanged model: " + distance() + verdict);
    }
    if (result.verdict() == Verdict.REFUTED) {
      return new Difference(
          What.CERTIFICATE,
          Culprit.SOLVER,
          "the solver got it wrong, and " + modelChanged(changed) + " too: " + verdict);
    }
    return new Difference(
        What.CERTIFICATE,
        Culprit.MODEL,
        modelChanged(changed) + ", and the certificate is lost: " + verdict);
  }

  static String reason(RunRecord result) {
    return result.reasons().stream().findFirst().orElse("its status is " + result.status().label());
  }

  /** How far the point's objective is off; or the claimed one, if that is the one at fault. */
  private String distance() {
    Double optimum = stored.optimum();
    Double objective = result.objective();
    Double claimed = result.claimedObjective();
    if (optimum == null || objective == null) {
      return "it says "
          + result.status().label()
          + " where the baseline has "
          + stored.status().label()
          + ", and ";
    }
    if (claimed != null
        && Math.abs(objective - optimum) <= stored.allowance()
        && Math.abs(claimed - optimum) > stored.allowance()) {
      return "its claimed objective " + offset(claimed, optimum) + ", and ";
    }
    return "its objective " + offset(objective, optimum) + ", and ";
  }

  private Difference otherAnswer() {
    Double before = stored.optimum();
    Double after = now.optimum();
    What what = stored.status() == now.status() ? What.OPTIMUM : What.STATUS;
    String change =
        before != null && after != null
            ? "the certified optimum " + offset(after, before)
            : "it is certified "
                + now.status().label()
                + " where the baseline has "
                + stored.status().label();
    if (!changed.isEmpty()) {
      return new Difference(
          what,
          Culprit.MODEL,
          modelChanged(changed)
              + ": "
              + change
              + ". The solver is right; if the change is meant, run --update");
    }
    return new Difference(
        what,
        Culprit.BASELINE,
        change + ", on an unchanged model: the baseline was edited, or the checker has changed");
  }

  private Optional<Difference> simulation(Allowance figure) {
    Optional<Allowance> fresh = figure.counterpartIn(now.fleets());

    if (fresh.isEmpty()) {
      String detail = figure.name() + " is in the baseline, but is no longer simulated";
      return blame(What.SIMULATION, parts, Culprit.STUDY, "", detail);
    }
    if (figure.admits(fresh.get())) {
      return Optional.empty();
    }
    String detail =
        figure.name()
            + " is "
            + Numbers.significant(fresh.get().value(), 4)
            + ", outside the baseline's "
            + Numbers.significant(figure.value(), 4)
            + " ± "
            + Numbers.rough(figure.against(fresh.get()));
    return blame(
        What.SIMULATION, parts, Culprit.POLICY, "the policy or its dispatch changed: ", detail);
  }

  private Optional<Difference> iterations(double moreIterations) {
    if (Double.isInfinite(moreIterations)
        || now.iterations() <= stored.iterations() * (1 + moreIterations)) {
      return Optional.empty();
    }
    String detail =
        "it takes "
            + now.iterations()
            + " iterations where the baseline has "
            + stored.iterations();
    return blame(What.ITERATIONS, changed, Culprit.SOLVER, "the solver got slower: ", detail);
  }

  /** The model's doing if any of these parts changed, and else the suspect's. */
  private static Optional<Difference> blame(
      What what, List<String> parts, Culprit suspect, String charge, String detail) {
    return Optional.of(
        parts.isEmpty()
            ? new Difference(what, suspect, charge + detail)
            : new Difference(what, Culprit.MODEL, modelChanged(parts) + ": " + detail));
  }

  private static String modelChanged(List<String> parts) {
    return "the model changed (" + Text.list(parts) + ")";
  }

  private static String offset(double value, double baseline) {
    return Numbers.significant(value, 9)
        + " is "
        + Text.error(OptionalDouble.of(Math.abs(value - baseline)))
        + (value < baseline ? " below" : " above")
        + " the baseline's "
        + Numbers.significant(baseline, 9);
  }
}
