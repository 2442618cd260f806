package org.fleetproof.compare.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.compare.comparison.Explanation;
import org.fleetproof.compare.comparison.GridCheck;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.ProofWording;
import org.fleetproof.compare.output.RunOutput;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Table;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Finding;
import org.fleetproof.model.check.Proof;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.solvers.Run;

/** Prints one run: its figures, the reasons for its verdict, and why it has no solution. */
final class RunPrinter {
  private RunPrinter() {}

  static void print(Run run, OutputOptions output) {
    print(run, Optional.empty(), output);
  }

  static void print(Run run, Optional<GridCheck> grids, OutputOptions output) {
    List<String> explanation = Explanation.of(run);
    Terminal terminal = output.terminal();
    if (output.json()) {
      ObjectNode json = JsonOutput.object().put("case", run.problem().name());
      json.setAll(RunOutput.json(run));
      explanation.forEach(json.putArray("explanation")::add);
      grids.ifPresent(check -> check.addTo(json));
      terminal.print(json);
      return;
    }
    List<String> warnings =
        Stream.concat(
                grids.flatMap(GridCheck::warning).stream(), Explanation.runningEmpty(run).stream())
            .toList();
    terminal.print(
        warnings.isEmpty() || run.check().verdict() != Verdict.CERTIFIED
            ? Style.of(run.check().verdict())
            : Style.DOUBTFUL,
        Stream.concat(Stream.of(headline(run)), warnings.stream())
            .collect(Collectors.joining(" ")));
    terminal.blankLine();
    terminal.print(RunOutput.facts(run));
    List<String> details =
        explanation.isEmpty() || !run.check().proves(Status.INFEASIBLE)
            ? Stream.concat(reasons(run).stream(), explanation.stream()).toList()
            : Stream.concat(explanation.stream(), ProofWording.borrowing(run.check()).stream())
                .distinct()
                .toList();
    if (!details.isEmpty()) {
      terminal.blankLine();
      details.forEach(clause -> terminal.print("- " + clause));
    }
    ProofWording.of(List.of(run))
        .or(() -> grids.flatMap(GridCheck::remark))
        .ifPresent(
            sentence -> {
              terminal.blankLine();
              terminal.print(sentence);
            });
  }

  /** Prints a run that was judged only on whether its point is feasible. */
  static void printFeasibility(Run run, OutputOptions output) {
    Terminal terminal = output.terminal();
    Check check = run.check();
    if (output.json()) {
      ObjectNode json = JsonOutput.object().put("case", run.problem().name());
      json.setAll(RunOutput.json(run));
      terminal.print(json.put("feasible", check.verdict() == Verdict.CERTIFIED));
      return;
    }
    String outcome =
        switch (check.verdict()) {
          case CERTIFIED -> "is feasible";
          case REFUTED -> "is not feasible";
          case APPROXIMATE, SKIPPED -> "cannot be shown to be feasible";
        };
    String tolerance = Numbers.plain(run.settings().tolerance());
    terminal.print(
        Style.of(check.verdict()),
        run.problem().name()
            + ": the point of "
            + run.solver()
            + " "
            + outcome
            + " at "
            + tolerance
            + ".");
    terminal.blankLine();
    terminal.print(
        Table.ofFacts()
            .row("objective", Text.objective(RunOutput.objective(run)))
            .row("violation", Text.error(check.violation())));
    terminal.blankLine();
    reasons(run).forEach(clause -> terminal.print("- " + clause));
    terminal.print("Whether it is optimal was not checked.");
  }

  private static List<String> reasons(Run run) {
    return run.check().findings().stream().map(Finding::message).toList();
  }

  private static String headline(Run run) {
    String tolerance = Numbers.plain(run.settings().tolerance());
    String outcome =
        switch (run.check().verdict()) {
          case CERTIFIED -> certified(run, tolerance);
          case APPROXIMATE -> "not certified at " + tolerance + ", but no claim is proven false";
          case REFUTED -> "the answer of " + run.solver() + " is refuted at " + tolerance;
          case SKIPPED -> run.solver() + " gave no answer";
        };
    return run.problem().name() + ": " + outcome + ".";
  }

  private static String certified(Run run, String tolerance) {
    String caveat = ProofWording.isOnlyTested(run.check()) ? " (" + ProofWording.TESTED + ")" : "";
    if (!run.check().proves(Status.OPTIMAL)) {
      return "certified " + run.answer().status().label() + caveat;
    }
    boolean exact = run.check().proof() == Proof.EXACT;
    return "optimum "
        + Text.objective(exact ? RunOutput.provenLower(run) : RunOutput.objective(run))
        + ", certified at "
        + tolerance
        + caveat;
  }
}
