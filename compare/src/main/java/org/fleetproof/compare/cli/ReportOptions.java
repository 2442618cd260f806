package org.fleetproof.compare.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.render.HtmlPage;
import org.fleetproof.formats.files.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Mixin: {@code --out}, for a command whose only file there is its report. */
final class ReportOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write report.html there: one page with charts, which works offline.")
  private @Nullable Path folder;

  /** Refuses, before any long work, a folder that the report could not go into. */
  void check() {
    if (folder != null) {
      AtomicFile.requireFolder(folder);
    }
  }

  boolean isWanted() {
    return folder != null;
  }

  /** Prints a result, and writes its page if one is asked for. */
  void show(CommandResult result, OutputOptions output) {
    if (folder == null) {
      output.print(result);
      return;
    }
    Path page = HtmlPage.write(result.document(Detail.FULL), folder);
    Terminal terminal = output.terminal();
    terminal.attach("report", page.toString());
    output.print(result);
    Consumer<String> printer = output.json() ? terminal::note : terminal::print;
    printer.accept("Wrote " + page);
  }
}
