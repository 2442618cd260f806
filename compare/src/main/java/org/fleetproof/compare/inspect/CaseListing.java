package org.fleetproof.compare.inspect;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.cases.internal.casefile.BundledCases;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Text;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ProblemClass;

/** The bundled cases and their stored optima. */
public record CaseListing(List<Listed> cases) implements CommandResult {
  /** One case. Its optima come coarsest first. */
  record Listed(
      String name,
      String description,
      @JsonProperty("class") ProblemClass problemClass,
      OptionalInt modes,
      int steps,
      OptionalInt cells,
      int vehicles,
      List<OnGrid> optima) {
    static Listed of(String name) {
      FleetModel model = (FleetModel) Cases.load(name).problem();
      List<OnGrid> optima = new ArrayList<>();
      BundledCases.optima(name).forEach((refine, known) -> optima.add(new OnGrid(refine, known)));
      return new Listed(
          name,
          model.scenario().description(),
          model.problemClass(),
          model.groupBlocks().stream().mapToInt(Block::modes).reduce(Integer::sum),
          model.steps(),
          model.groupBlocks().stream().mapToInt(Block::cells).max(),
          model.scenario().vehicles(),
          optima);
    }
  }

  /** A case's answer at one refinement. */
  record OnGrid(int refine, @JsonUnwrapped StoredOptimum optimum) {
    String text() {
      return optimum.status() == Status.OPTIMAL
          ? String.format(Locale.ROOT, "%.8f", optimum.value())
          : optimum.status().label();
    }
  }

  public static CaseListing bundled() {
    return new CaseListing(Cases.bundledNames().stream().map(Listed::of).toList());
  }

  private static String count(OptionalInt count) {
    return count.isPresent() ? Text.count(count.getAsInt()) : Text.ABSENT;
  }

  @Override
  public Document document(Detail detail) {
    Table sizes =
        Table.of("", cases)
            .words("case", Listed::name)
            .words("class", one -> one.problemClass.name())
            .figures("modes", one -> count(one.modes))
            .figures("steps", one -> Text.count(one.steps))
            .figures("cells", one -> count(one.cells))
            .figures("optimum", one -> one.optima.get(0).text())
            .figures(
                "known at --refine",
                one -> String.join(", ", one.optima.stream().map(o -> "" + o.refine).toList()))
            .build();
    Table descriptions =
        Table.of("", cases).words("", Listed::name).words("", Listed::description).build();
    String units = "Optima are in money per vehicle. Prices, fleets and targets are made up.";
    return Document.of("cases", Section.of("", sizes, descriptions, Paragraph.of(units)));
  }
}
