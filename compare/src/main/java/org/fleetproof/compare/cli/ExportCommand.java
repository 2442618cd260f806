package org.fleetproof.compare.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.fleetproof.cases.programs.ProgramFiles;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.files.AtomicFile;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write a case's matrix as CBF, MPS or QPS, for any other solver to read.",
    footer = {"%nExample:", "  fleetproof export peak-pricing peak.cbf --columns columns.txt"})
final class ExportCommand implements Callable<Integer> {
  @Mixin private CaseOptions input = new CaseOptions();

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description =
          "Ends in .cbf (any class), .qps (no cones) or .mps (linear); add .gz to pack it.")
  private Path file = Path.of("");

  @Option(
      names = "--columns",
      paramLabel = "FILE",
      description = "Also write the columns' names, one a line, in the order of x.")
  private @Nullable Path columnsFile;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() throws IOException {
    Problem problem = input.load(output.terminal()).problem();
    input.requireRoom(file, "matrix");
    if (columnsFile != null) {
      input.requireRoom(columnsFile, "columns");
    }
    ProgramFiles.write(problem, file);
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
    if (output.json()) {
      output.terminal().print(json(problem));
    } else {
      output.terminal().print(sentence(program));
    }
    return Exit.OK;
  }

  private ObjectNode json(Problem problem) {
    ConicProgram program = problem.program();
    ObjectNode json = JsonOutput.object().put("case", problem.name()).put("file", file.toString());
    json.put("class", problem.problemClass().name()).put("columns", program.columns());
    json.put("rows", program.rows()).put("nonzeros", program.nonzeros());
    if (problem instanceof FleetModel model) {
      json.put("shareScale", model.layout().scale());
    }
    return json;
  }

  private String sentence(ConicProgram program) {
    return "Wrote "
        + file
        + ": "
        + program.problemClass()
        + " with "
        + Text.count(program.columns())
        + " columns, "
        + Text.count(program.rows())
        + " rows and "
        + Text.count(program.nonzeros())
        + " entries.";
  }
}
