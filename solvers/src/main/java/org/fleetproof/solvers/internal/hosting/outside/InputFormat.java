package org.fleetproof.solvers.internal.hosting.outside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.fleetproof.formats.fleet.FleetFile;
import org.fleetproof.formats.json.Json;
import org.fleetproof.formats.program.ProgramFiles;
import org.fleetproof.formats.solution.SolutionFiles;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.internal.conic.StandardForm;

/** The formats in which an outside solver can get a problem: a registration's {@code input}. */
public enum InputFormat {
  /** The standard form in JSON, with any quadratic objective turned into a cone. */
  CONIC(ProblemClass.SOCP),
  /** The standard form in JSON, with its quadratic objective. */
  CONIC_QUADRATIC(ProblemClass.SOCP),
  CBF(ProblemClass.SOCP),
  MPS(ProblemClass.LP),
  QPS(ProblemClass.QP),
  /** A fleet's chain, in place of its matrix. */
  FLEET(ProblemClass.SOCP);

  final ProblemClass widestClass;

  InputFormat(ProblemClass widestClass) {
    this.widestClass = widestClass;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Exchange exchange(Problem problem) {
    return switch (this) {
      case CONIC ->
          new ConicExchange(problem.program(), StandardForm.withLinearObjective(problem.program()));
      case CONIC_QUADRATIC ->
          new ConicExchange(problem.program(), StandardForm.of(problem.program()));
      case CBF, MPS, QPS -> new Exported(problem, "problem." + label());
      case FLEET -> new Exported(problem, "problem.json");
    };
  }

  /** Gives the file that {@code export} writes, and takes the solution that {@code check} reads. */
  private record Exported(Problem problem, String fileName) implements Exchange {
    /** CBF may add two rows for each bound, and a column and a cone for a quadratic objective. */
    private static final int GROWTH = 4;

    private boolean isMatrix() {
      return ProgramFiles.isProgramFile(Path.of(fileName));
    }

    @Override
    public void write(Settings settings, Optional<Path> pointsFile, Path file) throws IOException {
      if (isMatrix()) {
        ProgramFiles.write(problem, file);
      } else {
        FleetFile.write(
            (FleetModel) problem,
            Exchange.begin(Files.newBufferedWriter(file), settings, pointsFile));
      }
    }

    /** The brackets of a policy's lists count as numbers. */
    @Override
    public long answerLength() {
      return !isMatrix() && problem instanceof FleetModel model
          ? model.rows().size()
              + model.chain().stages().stream()
                  .mapToLong(stage -> 1 + stage.arcs() * (1L + stage.block().cells()))
                  .sum()
          : GROWTH * (problem.unknowns() + problem.program().rows());
    }

    @Override
    public Answer read(Json answer) {
      return SolutionFiles.readReported(problem, answer);
    }

    @Override
    public Answer read(Path solution) {
      return SolutionFiles.readReported(problem, solution);
    }
  }
}
