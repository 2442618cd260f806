package org.fleetproof.compare.inspect;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.IntStream;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Table;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.output.Text;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;

/** The sizes of a bare program. */
record ProgramInspection(ConicProgram program) implements Inspection {
  @Override
  public ObjectNode json() {
    ObjectNode json = JsonOutput.object().put("name", program.name());
    json.put("class", program.problemClass().name());
    // A program has no grid and no fleet; scripts find the same fields all the same.
    json.putNull("steps").putNull("cells").putNull("vehicles").putNull("pricePerKwh");
    return json.put("sense", sense())
        .put("unknowns", program.columns())
        .put("rows", program.rows())
        .put("equalities", equalities())
        .put("nonzeros", program.nonzeros())
        .put("quadraticNonzeros", program.quadratic().nz_length)
        .put("cones", program.cones().size())
        .put("largestCone", largestCone());
  }

  @Override
  public void print(Terminal terminal) {
    terminal.print(Style.STRONG, program.name());
    Table facts = Table.ofFacts().row("class", program.problemClass() + ", to " + sense());
    facts.row("unknowns", Text.count(program.columns()));
    facts.row(
        "rows",
        Text.count(program.rows()) + ", of which " + Text.count(equalities()) + " are equalities");
    facts.row("nonzeros", Text.count(program.nonzeros()));
    if (program.quadratic().nz_length > 0) {
      facts.row("quadratic nonzeros", Text.count(program.quadratic().nz_length));
    }
    if (!program.cones().isEmpty()) {
      facts.row(
          "cones",
          Text.count(program.cones().size())
              + ", the largest of "
              + Text.count(largestCone())
              + " rows");
    }
    terminal.print(facts);
  }

  private String sense() {
    return program.maximises() ? "maximise" : "minimise";
  }

  private long equalities() {
    return IntStream.range(0, program.rows())
        .filter(row -> program.rowLower(row) == program.rowUpper(row))
        .count();
  }

  private int largestCone() {
    return program.cones().stream().mapToInt(Cone::size).max().orElse(0);
  }
}
