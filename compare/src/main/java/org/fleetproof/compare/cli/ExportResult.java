package org.fleetproof.compare.cli;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.output.Text;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.MatrixLayout;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.jspecify.annotations.Nullable;

/** The file that {@code export} wrote. */
record ExportResult(
    @JsonProperty("case") String name,
    String file,
    @JsonProperty("class") ProblemClass problemClass,
    @JsonUnwrapped Sizes sizes)
    implements CommandResult {
  private interface Sizes {
    String text();
  }

  private record OfFleet(int blocks, int stages, int couplings) implements Sizes {
    @Override
    public String text() {
      return Text.count(stages) + " stages and " + Text.count(couplings) + " couplings";
    }
  }

  @JsonInclude(JsonInclude.Include.NON_NULL)
  private record OfMatrix(int columns, int rows, long nonzeros, @Nullable Double shareScale)
      implements Sizes {
    @Override
    public String text() {
      return "%s columns, %s rows and %s entries"
          .formatted(Text.count(columns), Text.count(rows), Text.count(nonzeros));
    }
  }

  static ExportResult ofFleet(FleetModel model, Path file) {
    int blocks = model.chain().blocks().size();
    Sizes sizes = new OfFleet(blocks, model.chain().stages().size() - blocks, model.rows().size());
    return new ExportResult(model.name(), file.toString(), model.problemClass(), sizes);
  }

  static ExportResult ofMatrix(Problem problem, Path file) {
    ConicProgram program = problem.program();
    Double scale = null;
    if (problem instanceof FleetModel model) {
      scale = model.programLayout().map(MatrixLayout::scale).orElse(Double.NaN);
    }
    Sizes sizes = new OfMatrix(program.columns(), program.rows(), program.nonzeros(), scale);
    return new ExportResult(problem.name(), file.toString(), problem.problemClass(), sizes);
  }

  @Override
  public Document document(Detail detail) {
    return Document.of(
        "export",
        Paragraph.of("Wrote " + file + ": " + problemClass + " with " + sizes.text() + "."));
  }
}
