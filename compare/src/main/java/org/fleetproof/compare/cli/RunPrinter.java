package org.fleetproof.compare.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.fleetproof.compare.comparison.Explanation;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.RunOutput;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Finding;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.solvers.Run;

/** Prints one run: its figures, the reasons for its verdict, and why it has no solution. */
final class RunPrinter {
  private RunPrinter() {}

  static void print(Run run, OutputOptions output) {
    List<String> explanation = Explanation.of(run);
    Terminal terminal = output.terminal();
    if (output.json()) {
      ObjectNode json = JsonOutput.object().put("case", run.problem().name());
      json.setAll(RunOutput.json(run));
      explanation.forEach(json.putArray("explanation")::add);
      terminal.print(json);
      return;
    }
    terminal.print(Style.of(run.check().verdict()), headline(run));
    terminal.blankLine();
    terminal.print(RunOutput.facts(run));
    List<String> details = explanation.isEmpty() ? reasons(run) : explanation;
    if (!details.isEmpty()) {
      terminal.blankLine();
      details.forEach(clause -> terminal.print("- " + clause));
    }
    if (!(run.problem() instanceof FleetModel) && run.check().objective().isPresent()) {
      terminal.blankLine();
      terminal.print("This is a residual test. Only a fleet case gets a proven bound.");
    }
  }

  private static List<String> reasons(Run run) {
    return run.check().findings().stream().map(Finding::message).toList();
  }

  private static String headline(Run run) {
    String tolerance = Numbers.plain(run.settings().tolerance());
    String outcome =
        switch (run.check().verdict()) {
          case CERTIFIED -> certified(run, tolerance);
          case APPROXIMATE -> "not certified at " + tolerance + ", but no claim is false";
          case REFUTED -> "the answer of " + run.solver() + " is refuted at " + tolerance;
          case SKIPPED -> run.solver() + " gave no answer";
        };
    return run.problem().name() + ": " + outcome + ".";
  }

  private static String certified(Run run, String tolerance) {
    if (!run.check().proves(Status.OPTIMAL)) {
      return "certified " + run.answer().status().label();
    }
    return "optimum "
        + Text.objective(RunOutput.objective(run))
        + ", certified at "
        + tolerance
        + (run.problem() instanceof FleetModel ? "" : " by its residuals");
  }
}
