package org.fleetproof.compare.study.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.output.Csv;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.render.HtmlPage;
import org.fleetproof.compare.render.Latex;
import org.fleetproof.compare.render.Markdown;
import org.fleetproof.formats.files.AtomicFile;

/** The files of {@code --out}. */
public final class StudyFiles {
  private StudyFiles() {}

  /**
   * Writes the records as JSON and CSV and their document in each medium, and returns the paths.
   */
  public static List<Path> write(Records records, Path folder) {
    List<Path> written = new ArrayList<>();
    ObjectNode json = JsonOutput.tree(records);
    Document document = StudyDocument.of(records, CommandResult.Detail.FULL, List.of());
    written.add(write(folder.resolve("results.json"), JsonOutput.text(json) + "\n"));
    written.add(write(folder.resolve("study.md"), Markdown.of(document)));
    written.add(write(folder.resolve("study.tex"), Latex.of(document)));
    for (Map.Entry<String, JsonNode> field : json.properties()) {
      Path file = folder.resolve(field.getKey() + ".csv");
      JsonNode rows = field.getValue();
      // One that is empty still replaces an earlier study's, which would pass for this one's.
      if (rows.isArray() && (!rows.isEmpty() || Files.exists(file))) {
        AtomicFile.writeText(file, out -> csv(rows, out));
        written.add(file);
      }
    }
    written.add(HtmlPage.write(document, folder));
    return written;
  }

  private static Path write(Path file, String text) {
    AtomicFile.write(file, text);
    return file;
  }

  private static void csv(JsonNode rows, Writer out) throws IOException {
    if (!rows.isEmpty()) {
      line(rows.get(0).properties().stream().map(field -> Csv.text(field.getKey())), out);
    }
    for (JsonNode row : rows) {
      line(row.valueStream().map(StudyFiles::cell), out);
    }
  }

  private static void line(Stream<String> cells, Writer out) throws IOException {
    out.write(cells.collect(Collectors.joining(",", "", "\n")));
  }

  private static String cell(JsonNode value) {
    if (value.isArray()) {
      return Csv.text(value.valueStream().map(JsonNode::asText).collect(Collectors.joining("; ")));
    }
    if (value.isTextual()) {
      // A varied key's -0.5 is a number, and no formula.
      return value.asText().matches("-\\d+(\\.\\d+)?(e-?\\d+)?")
          ? value.asText()
          : Csv.text(value.asText());
    }
    return value.isBoolean() || (value.isNumber() && Double.isFinite(value.doubleValue()))
        ? value.asText()
        : "";
  }
}
