package org.fleetproof.compare.exchange;

import java.io.IOException;
import java.nio.file.Path;
import org.fleetproof.cases.programs.ProgramFiles;
import org.fleetproof.cases.programs.SolutionFiles;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.internal.hosting.outside.Exchange;
import org.fleetproof.solvers.internal.hosting.outside.SolutionReader;
import org.fleetproof.solvers.internal.hosting.process.Ended;

/**
 * Gives an outside solver the file that {@code export} writes, and takes back the solution that
 * {@code check} reads. It stands here because the solvers module knows no file formats.
 */
public abstract class ExportFormat implements Exchange.Format {
  private final String extension;
  private final ProblemClass widestClass;

  private ExportFormat(String extension, ProblemClass widestClass) {
    this.extension = extension;
    this.widestClass = widestClass;
  }

  /** The Conic Benchmark Format. */
  public static final class Cbf extends ExportFormat {
    public Cbf() {
      super("cbf", ProblemClass.SOCP);
    }
  }

  /** Free MPS. */
  public static final class Mps extends ExportFormat {
    public Mps() {
      super("mps", ProblemClass.LP);
    }
  }

  /** Free MPS with a quadratic objective. */
  public static final class Qps extends ExportFormat {
    public Qps() {
      super("qps", ProblemClass.QP);
    }
  }

  @Override
  public String name() {
    return extension;
  }

  @Override
  public ProblemClass widestClass() {
    return widestClass;
  }

  @Override
  public Exchange of(Problem problem) {
    return new Exported(problem, "problem." + extension);
  }

  private record Exported(Problem problem, String fileName) implements Exchange {
    /** CBF may add two rows for each bound, and a column and a cone for a quadratic objective. */
    private static final int GROWTH = 4;

    @Override
    public void write(Settings settings, Path file) {
      ProgramFiles.write(problem, file);
    }

    @Override
    public long answerLength() {
      return GROWTH * (problem.unknowns() + problem.program().rows());
    }

    @Override
    public Answer read(Path solution) throws IOException {
      Answer reported = SolutionReader.read(solution);
      try {
        Answer answer =
            SolutionFiles.read(problem, solution)
                .withIterations(reported.iterations())
                .withMessage(reported.message());
        if (reported.threads().isPresent()) {
          answer = answer.withThreads(reported.threads().getAsInt());
        }
        return reported.ownSeconds().isPresent()
            ? answer.withOwnSeconds(reported.ownSeconds().getAsDouble())
            : answer;
      } catch (InputException e) {
        throw Ended.inError(
            String.valueOf(e.getMessage()).replace(solution.toString(), "its solution file"));
      }
    }
  }
}
