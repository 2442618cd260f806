package org.fleetproof.compare.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.fleetproof.internal.files.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Mixin: {@code --out}, for a command whose only file there is its report. */
final class ReportOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write report.html there: one page with charts, which works offline.")
  private @Nullable Path folder;

  private @Nullable Path written;

  /** Refuses, before any long work, a folder that the report could not go into. */
  void check() {
    if (folder != null) {
      AtomicFile.requireFolder(folder);
    }
  }

  boolean isWanted() {
    return folder != null;
  }

  /** Has the report written into the folder, if one is asked for. */
  void write(UnaryOperator<Path> writer) {
    if (folder != null) {
      written = writer.apply(folder);
    }
  }

  /** The JSON with the report's path in it. */
  ObjectNode addTo(ObjectNode json) {
    return written == null ? json : json.put("report", written.toString());
  }

  /** Prints the report's path: as the last line, or beside JSON on standard error. */
  void announce(OutputOptions output) {
    if (written != null) {
      Consumer<String> printer = output.json() ? output.terminal()::note : output.terminal()::print;
      printer.accept("Wrote " + written);
    }
  }
}
