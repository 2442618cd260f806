package org.fleetproof.compare.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.formats.fleet.FleetFile;
import org.fleetproof.formats.program.ProgramFiles;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.internal.hosting.outside.FleetExchange;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description =
        "Write a case's matrix, or its stages and couplings, for any other solver to read.",
    footer = {
      "%nExample:",
      "  fleetproof export peak-pricing peak.cbf --columns columns.txt",
      "  fleetproof export peak-pricing peak.fleet.json"
    })
final class ExportCommand implements Callable<Integer> {
  private static final List<String> FORMATS = List.of("cbf", "qps", "mps", FleetFile.NAME);

  @Mixin private CaseOptions input = new CaseOptions();

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description =
          "Ends in .cbf (any class), .qps (no cones) or .mps (linear) for the matrix, or in .json"
              + " or .fleet for the fleet format; add .gz to pack it.")
  private Path file = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "cbf, qps, mps or fleet (default: by the file's ending).")
  private @Nullable String format;

  @Option(
      names = "--columns",
      paramLabel = "FILE",
      description = "Also write the columns' names, one a line, in the order of x.")
  private @Nullable Path columnsFile;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() throws IOException {
    Problem problem = input.loadForSolvers(output.terminal()).problem();
    String chosen = format == null ? formatOfFile() : format.toLowerCase(Locale.ROOT);
    if (format != null && !FORMATS.contains(chosen)) {
      throw new InputException(
          "--format is "
              + Spelling.quote(format)
              + "."
              + Spelling.hint(chosen, FORMATS, "Give one of"));
    }
    output.print(
        chosen.equals(FleetFile.NAME) ? writeFleet(problem) : writeMatrix(problem, chosen));
    return Exit.OK;
  }

  private String formatOfFile() {
    String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    if (name.endsWith(".json") || name.endsWith("." + FleetFile.NAME)) {
      return FleetFile.NAME;
    }
    if (!ProgramFiles.isProgramFile(file)) {
      throw new InputException(
          file
              + ": the name must end in .cbf, .mps or .qps, or in .json for the fleet format, with"
              + " or without .gz. Or give --format.");
    }
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private ExportResult writeFleet(Problem problem) throws IOException {
    input.requireRoom(file, "export");
    Optional<String> unfit = FleetFile.whyUnfit(problem);
    if (unfit.isPresent()) {
      throw new InputException(file + ": " + unfit.get() + ". Export it as CBF.");
    }
    if (columnsFile != null) {
      throw new InputException("the fleet format has no columns. Leave out --columns.");
    }
    FleetModel model = (FleetModel) problem;
    ProgramFiles.writeText(file, new FleetExchange(model)::export);
    return ExportResult.ofFleet(model, file);
  }

  private ExportResult writeMatrix(Problem problem, String ending) throws IOException {
    input.requireRoom(file, "matrix");
    if (columnsFile != null) {
      input.requireRoom(columnsFile, "columns");
    }
    ProgramFiles.write(problem, file, ending);
    ConicProgram program = problem.program();
    if (columnsFile != null) {
      AtomicFile.writeText(
          columnsFile,
          out -> {
            for (int column = 0; column < program.columns(); column++) {
              out.write(program.columnName(column) + "\n");
            }
          });
    }
    return ExportResult.ofMatrix(problem, file);
  }
}
