package org.fleetproof.compare.inspect;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Text;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProblemClass;
import org.jspecify.annotations.Nullable;

/**
 * The sizes of a bare program. It has no grid and no fleet; scripts find those fields all the same.
 */
public record ProgramInspection(
    String name,
    @JsonProperty("class") ProblemClass problemClass,
    @Nullable Integer steps,
    @Nullable Integer cells,
    @Nullable Integer vehicles,
    @Nullable List<Double> pricePerKwh,
    String sense,
    int unknowns,
    int rows,
    long equalities,
    long nonzeros,
    int quadraticNonzeros,
    int cones,
    int largestCone)
    implements CommandResult {

  public static ProgramInspection of(ConicProgram program) {
    return new ProgramInspection(
        program.name(),
        program.problemClass(),
        null,
        null,
        null,
        null,
        program.maximises() ? "maximise" : "minimise",
        program.columns(),
        program.rows(),
        IntStream.range(0, program.rows())
            .filter(row -> program.rowLower(row) == program.rowUpper(row))
            .count(),
        program.nonzeros(),
        program.quadratic().nz_length,
        program.cones().size(),
        program.cones().stream().mapToInt(Cone::size).max().orElse(0));
  }

  @Override
  public Document document(Detail detail) {
    Table.Facts facts = new Table.Facts().add("class", problemClass + ", to " + sense);
    facts.add("unknowns", Text.count(unknowns));
    facts.add(
        "rows", Text.count(rows) + ", of which " + Text.count(equalities) + " are equalities");
    facts.add("nonzeros", Text.count(nonzeros));
    if (quadraticNonzeros > 0) {
      facts.add("quadratic nonzeros", Text.count(quadraticNonzeros));
    }
    if (cones > 0) {
      facts.add(
          "cones", Text.count(cones) + ", the largest of " + Text.count(largestCone) + " rows");
    }
    return Document.of("inspect", Section.of(name, facts.build("")));
  }
}
