package org.fleetproof.solvers.internal.hosting.outside;

import java.nio.file.Path;
import java.util.Optional;
import org.fleetproof.formats.program.ProgramFiles;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Settings;

/** A problem as the program file that {@code export} writes, with this ending. */
record MatrixExchange(Problem problem, String ending) implements Exchange {
  /** CBF may add two rows for each bound, and a column and a cone for a quadratic objective. */
  private static final int GROWTH = 4;

  @Override
  public String fileName() {
    return "problem." + ending;
  }

  @Override
  public void write(Settings settings, Optional<Path> pointsFile, Path file) {
    ProgramFiles.write(problem, file, ending);
  }

  @Override
  public long answerLength() {
    return GROWTH * (problem.unknowns() + problem.program().rows());
  }
}
