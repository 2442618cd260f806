package org.fleetproof.solvers.internal.hosting.outside;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ServiceLoader;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.solvers.Settings;

/** One problem in the format that an outside solver reads, and the way back from its answer. */
public interface Exchange {
  /** The problem's file, with the extension that readers of the format expect. */
  String fileName();

  void write(Settings settings, Path file) throws IOException;

  /** The most numbers that x and y can hold together. */
  long answerLength();

  /** The solver's answer in the problem's own columns and rows, with its claims unchanged. */
  Answer read(Path solution) throws IOException;

  /** A file format whose writer lies outside this module. A {@link ServiceLoader} finds it. */
  interface Format {
    /** The value of a registration's {@code input}. */
    String name();

    ProblemClass widestClass();

    Exchange of(Problem problem);
  }
}
