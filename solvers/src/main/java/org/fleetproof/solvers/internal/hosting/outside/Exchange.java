package org.fleetproof.solvers.internal.hosting.outside;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.fleetproof.formats.json.FlatJson;
import org.fleetproof.formats.json.Json;
import org.fleetproof.formats.solution.SolutionFiles;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Settings;

/** One problem in the format that an outside solver reads, and the way back from its answer. */
interface Exchange {
  Problem problem();

  /** The problem's file, with the extension that readers of the format expect. */
  default String fileName() {
    return "problem.json";
  }

  /** Writes the problem. A format of our own {@linkplain #begin begins} with the settings. */
  void write(Settings settings, Optional<Path> pointsFile, Path file) throws IOException;

  /** The most numbers that an answer can hold. */
  long answerLength();

  /**
   * The solver's answer in the problem's own columns and rows, with its claims unchanged. Unless
   * the format has its own, it is a solution as {@code check} reads it.
   */
  default Answer read(Json answer) {
    return SolutionFiles.readReported(problem(), answer);
  }

  /** The same from its file. Errors leave out the file's name. */
  default Answer read(Path solution) {
    return SolutionFiles.readReported(problem(), solution);
  }

  /**
   * Takes over the writer, and writes the settings.
   *
   * @param pointsFile where intermediate points go, if they are wanted
   */
  static FlatJson begin(Writer out, Settings settings, Optional<Path> pointsFile)
      throws IOException {
    OptionalLong iterations = settings.maxIterations();
    return new FlatJson(out)
        .put("tolerance", settings.tolerance())
        .put("timeLimitSeconds", settings.timeLimitSeconds())
        // No solver is helped by a count that overflows its integers.
        .put(
            "maxIterations",
            iterations.isPresent() ? Math.min(iterations.getAsLong(), Integer.MAX_VALUE) : null)
        .put("options", settings.options())
        .put("pointsFile", pointsFile.map(Path::toString).orElse(null));
  }
}
