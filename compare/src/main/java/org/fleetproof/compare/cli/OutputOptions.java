package org.fleetproof.compare.cli;

import java.util.Objects;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.render.TerminalText;
import org.fleetproof.solvers.Monitor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Mixin: {@code --json}, and the terminal to print on. */
final class OutputOptions {
  @Option(names = "--json", description = "Print one JSON object in place of text.")
  private boolean json;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  boolean json() {
    return json;
  }

  Terminal terminal() {
    return Main.terminalOf(Objects.requireNonNull(command));
  }

  /** Prints a command's result, as JSON or as text. */
  void print(CommandResult result) {
    Terminal terminal = terminal();
    if (json) {
      terminal.printJson(result);
    } else {
      terminal.printRendered(TerminalText.of(result.document(Detail.BRIEF), terminal.hasColour()));
    }
  }

  /** Shows this label, and under it a solve's progress. */
  Monitor monitor(String label) {
    Terminal terminal = terminal();
    terminal.progress(label);
    return (iteration, seconds, current) -> {
      if (terminal.wantsProgress()) {
        terminal.progress(
            label + ": " + Text.count(iteration) + " iterations, " + Text.seconds(seconds));
      }
      return true;
    };
  }
}
