package org.fleetproof.compare.cli;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.fleetproof.cases.internal.casefile.Starter;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.output.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Write a commented case to start from, with made-up data files.",
    footer = {
      "%nExample:",
      "  fleetproof init my-depot",
      "  fleetproof compare my-depot/case.json",
      "  fleetproof init my-site --sessions"
    })
final class InitCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "FOLDER",
      description = "Where to write the files (default: here).")
  private Path folder = Path.of("");

  @Option(
      names = "--sessions",
      description = "Start from a log of charging sessions, in place of a fleet.")
  private boolean sessions;

  @Option(names = "--force", description = "Replace files of the same names.")
  private boolean force;

  @Mixin private OutputOptions output = new OutputOptions();

  /** The files that were written, the case first. */
  private record Written(@JsonProperty("case") String caseFile, List<String> files) {}

  @Override
  public Integer call() {
    List<String> files =
        Starter.write(folder, sessions, force).stream().map(Path::toString).toList();
    Terminal terminal = output.terminal();
    if (output.json()) {
      terminal.printJson(new Written(files.get(0), files));
      return Exit.OK;
    }
    String quoted =
        files.get(0).matches("[\\w./\\\\:-]+")
            ? files.get(0)
            : "'" + files.get(0).replace("'", "'\\''") + "'";
    terminal.print("Wrote " + Text.list(files) + ".");
    terminal.print(
        sessions
            ? "The log and the prices are made up: put your own in their place. Next:"
            : "The prices and the vehicles are made up: put your own files in their place. Next:");
    terminal.print("  fleetproof inspect " + quoted);
    terminal.print("  fleetproof " + (sessions ? "schedule " : "compare ") + quoted);
    return Exit.OK;
  }
}
