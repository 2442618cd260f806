package org.fleetproof.compare.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.files.AtomicFile;

/**
 * A whole report.
 *
 * @param command the command that made it
 * @param name the case or the study
 * @param verdict the sentence that comes first
 * @param good whether that sentence is good news
 * @param footnotes where the figures come from
 */
record Page(
    String command,
    String name,
    String description,
    String verdict,
    boolean good,
    List<Section> sections,
    List<String> footnotes) {
  private static final String FILE_NAME = "report.html";
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  /** Writes the page into a folder, whole or not at all, and returns its path. */
  Path writeTo(Path folder) {
    Path file = folder.resolve(FILE_NAME);
    AtomicFile.writeText(file, this::render);
    return file;
  }

  private void render(Writer out) throws IOException {
    // The template's ending, .ftlh, makes FreeMarker escape every value as HTML.
    Configuration templates = new Configuration(Configuration.VERSION_2_3_34);
    templates.setClassForTemplateLoading(Page.class, "");
    templates.setDefaultEncoding("UTF-8");
    templates.setLocale(Locale.ROOT);
    templates.setLocalizedLookup(false);
    templates.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
    templates.setLogTemplateExceptions(false);
    try {
      templates.getTemplate("page.ftlh").process(values(), out);
    } catch (TemplateException e) {
      throw new IllegalStateException("The report's template is broken", e);
    }
  }

  private Map<String, Object> values() throws IOException {
    List<Section> shown = sections.stream().filter(section -> !section.isEmpty()).toList();
    Map<String, Object> values = new HashMap<>();
    values.put("command", command);
    values.put("name", Text.harmless(name));
    values.put("description", Text.harmless(description.replaceAll("\\s+", " ")));
    values.put("verdict", Text.harmless(verdict));
    values.put("good", good);
    values.put("sections", shown.stream().map(Section::forTemplate).toList());
    values.put("footnotes", footnotes.stream().map(Text::harmless).toList());
    values.put("chartData", chartData(shown));
    values.put("style", resource("/org/fleetproof/compare/render/page.css"));
    values.put("library", resource(ECHARTS));
    values.put("script", resource("/org/fleetproof/compare/render/charts.js"));
    return values;
  }

  /** JSON that is safe inside a script element: with no "<" in it, nothing can end that early. */
  private static String chartData(List<Section> sections) {
    ArrayNode charts = JsonOutput.object().arrayNode();
    sections.forEach(section -> section.charts().forEach(chart -> charts.add(chart.json())));
    return JsonOutput.compactText(charts).replace("<", "\\u003c").replace(">", "\\u003e");
  }

  private static String resource(String path) throws IOException {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(path), path)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
