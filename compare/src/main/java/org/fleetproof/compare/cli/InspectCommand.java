package org.fleetproof.compare.cli;

import java.util.concurrent.Callable;
import org.fleetproof.compare.inspect.FleetInspection;
import org.fleetproof.compare.inspect.ProgramInspection;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.formats.program.ProgramFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "inspect",
    description = "Show what was understood of a case and its data files, without solving it.",
    footer = {"%nExample:", "  fleetproof inspect depot-v2g --refine 4"})
final class InspectCommand implements Callable<Integer> {
  @Mixin private CaseOptions chosen = new CaseOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    output.print(
        ProgramFiles.isProgramFile(TextFile.path(chosen.nameOrPath()))
            ? ProgramInspection.of(chosen.load(output.terminal()).problem().program())
            : FleetInspection.of(chosen.nameOrPath(), chosen.refine()));
    return Exit.OK;
  }
}
