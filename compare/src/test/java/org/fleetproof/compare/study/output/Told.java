package org.fleetproof.compare.study.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.study.analysis.Analysis;

/** An analysis in each form that a study gives it. */
public final class Told {
  private Told() {}

  public static Document document(Analysis analysis) {
    return StudyDocument.of(Records.of(analysis), CommandResult.Detail.FULL, List.of());
  }

  public static JsonNode json(Analysis analysis) {
    return JsonOutput.tree(Records.of(analysis));
  }

  static List<Chart> charts(Analysis analysis, String title) {
    return document(analysis).sections().stream()
        .filter(section -> section.title().equals(title))
        .flatMap(section -> section.parts().stream())
        .flatMap(
            part -> part instanceof Part.Charts charts ? charts.items().stream() : Stream.empty())
        .toList();
  }
}
