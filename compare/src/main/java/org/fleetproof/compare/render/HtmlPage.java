package org.fleetproof.compare.render;

import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import freemarker.template.TemplateMethodModelEx;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.Text;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.formats.files.TextFile;

/** A document as one page with its charts, which works offline. */
public final class HtmlPage {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  private HtmlPage() {}

  /** Writes {@code report.html} into a folder, whole or not at all, and returns its path. */
  public static Path write(Document document, Path folder) {
    Path file = folder.resolve("report.html");
    AtomicFile.writeText(file, out -> render(document, out));
    return file;
  }

  private static void render(Document document, Writer out) throws IOException {
    // The template's ending, .ftlh, makes FreeMarker escape every value as HTML.
    Configuration templates = new Configuration(Configuration.VERSION_2_3_34);
    templates.setClassForTemplateLoading(HtmlPage.class, "");
    templates.setDefaultEncoding("UTF-8");
    templates.setLocale(Locale.ROOT);
    templates.setLocalizedLookup(false);
    templates.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
    templates.setLogTemplateExceptions(false);
    TemplateMethodModelEx harmless = arguments -> Text.harmless(arguments.get(0).toString());
    Map<String, Object> values =
        Map.of(
            "document", document,
            "harmless", harmless,
            "chartData", chartData(document),
            "style", TextFile.resource(HtmlPage.class, "page.css"),
            "library", TextFile.resource(HtmlPage.class, ECHARTS),
            "script", TextFile.resource(HtmlPage.class, "charts.js"));
    try {
      templates.getTemplate("page.ftlh").process(values, out);
    } catch (TemplateException e) {
      throw new IllegalStateException("The report's template is broken", e);
    }
  }

  /** JSON that is safe inside a script element: with no "<" in it, nothing can end that early. */
  private static String chartData(Document document) {
    List<Chart> charts =
        document.sections().stream()
            .flatMap(section -> section.parts().stream())
            .filter(Part.Charts.class::isInstance)
            .flatMap(part -> ((Part.Charts) part).items().stream())
            .toList();
    return JsonOutput.compactText(charts).replace("<", "\\u003c").replace(">", "\\u003e");
  }
}
