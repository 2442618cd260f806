package org.fleetproof.compare.cli;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.fleetproof.compare.output.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a script that lets bash or zsh complete commands and options.",
    footer = {"%nExample:", "  source <(fleetproof completion)"})
final class CompletionCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Override
  public Integer call() {
    Terminal terminal = Main.terminalOf(Objects.requireNonNull(command));
    String script = AutoComplete.bash("fleetproof", Main.commandLine(terminal, List.of()));
    terminal.out().print(script);
    return Exit.OK;
  }
}
