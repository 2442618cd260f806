package org.fleetproof.compare.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.render.HtmlPage;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.model.simulation.Baseline;
import org.fleetproof.model.simulation.Outcome;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Mixin: {@code --out}, for a command whose only file there is its report. */
final class ReportOptions {
  /** Beyond this the baseline takes longer than a headline is worth, so only a page gets it. */
  private static final int MOST_COMPARED = 20_000;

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

  /** What a schedule is compared with, if anything that is printed would show it. */
  Optional<Baseline> baseline(Outcome outcome, OutputOptions output) {
    boolean shown = isWanted() || (!output.json() && outcome.vehicles() <= MOST_COMPARED);
    return shown ? Optional.of(Baseline.of(outcome)) : Optional.empty();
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
