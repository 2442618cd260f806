package org.fleetproof.solvers.ecos;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.Feature;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.hosting.outside.OutsideSolver;
import org.fleetproof.solvers.internal.hosting.outside.RegistrationFile;
import org.fleetproof.solvers.internal.hosting.process.Limits;
import org.fleetproof.solvers.internal.hosting.process.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * The adapter in {@code examples/solvers}, with each claim checked before it is passed on.
 *
 * <p>ECOS stops by its own measures and cannot be resumed. It first gets the tolerance asked for;
 * while the checker is not satisfied, it starts again with a tighter one. Its iterates do not
 * depend on the tolerance, so the last run alone is what ECOS needs, and only that run is timed.
 */
public final class EcosSolver implements Solver {
  /** Multiples of the tolerance. The last ones are for quadratic objectives. */
  private static final List<String> MARGINS = List.of("1", "0.1", "0.01", "1e-3", "1e-4", "1e-6");

  /**
   * Factors on the objective, which ECOS does not equilibrate. A fleet's costs are divided by the
   * scale of its shares, and ECOS's fixed regularisation then swamps the multipliers: unscaled, it
   * is certified on one bundled case; at 1000, on all, and in fewer iterations.
   */
  private static final List<String> FLEET_SCALES = List.of("1000", "30");

  private static final List<String> PROGRAM_SCALES = List.of("1", "1000");

  private static @Nullable OutsideSolver adapter;

  @Override
  public String name() {
    return "ecos";
  }

  @Override
  public String description() {
    return "ECOS, an interior-point conic solver, run through R";
  }

  @Override
  public String version() {
    try {
      return Solver.super.version() + "+" + adapter().version();
    } catch (UncheckedIOException e) {
      return Solver.super.version();
    }
  }

  @Override
  public Set<Feature> features() {
    return EnumSet.allOf(Feature.class);
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    try {
      return adapter().whyUnsupported(problem);
    } catch (UncheckedIOException e) {
      return Optional.of("its script cannot be put in the temporary folder: " + e.getCause());
    }
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    Settings settings = Limits.complete(context.settings());
    List<Answer> points = new ArrayList<>();
    for (String scale : problem instanceof FleetModel ? FLEET_SCALES : PROGRAM_SCALES) {
      for (String margin : MARGINS) {
        double secondsLeft =
            settings.timeLimitSeconds() - (points.isEmpty() ? 0 : context.seconds());
        if (secondsLeft <= 0) {
          return best(problem, points, context).withMessage("it stopped at the time limit");
        }
        Settings attempt =
            settings
                .withTimeLimitSeconds(secondsLeft)
                .withOption("objectiveScale", scale)
                .withOption("margin", margin);
        Answer answer = adapter().solve(problem, attempt, context.monitor());
        if (answer.x().isEmpty() && answer.y().isEmpty()) {
          return points.isEmpty() || answer.status() == Status.ERROR
              ? answer
              : best(problem, points, context).withMessage(answer.message());
        }
        Answer point = withoutClaims(answer);
        Optional<Answer> certified =
            claims(answer).map(point::withStatus).filter(context::certifies).findFirst();
        if (certified.isPresent()) {
          return certified.get().withMessage("");
        }
        points.add(point);
        if (answer.iterations() >= settings.maxIterations().orElse(Long.MAX_VALUE)) {
          return best(problem, points, context);
        }
        if (answer.status() == Status.LIMIT || answer.status() == Status.ERROR) {
          // It stalled, and would do so again at any tighter tolerance.
          break;
        }
      }
    }
    return best(problem, points, context);
  }

  /** An "inaccurate" exit claims nothing, but its vectors may still prove something. */
  private static Stream<Status> claims(Answer answer) {
    return answer.status() == Status.LIMIT || answer.status() == Status.ERROR
        ? Stream.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED)
        : Stream.of(answer.status());
  }

  private static Answer withoutClaims(Answer answer) {
    String reason =
        answer.status() == Status.LIMIT || answer.status() == Status.ERROR
            ? answer.message()
            : "ECOS says "
                + answer.status().label()
                + ", which the checker does not confirm at this tolerance";
    Answer bare =
        Answer.of(Status.LIMIT)
            .withMessage(reason)
            .withIterations(answer.iterations())
            .withThreads(1)
            .withOwnSeconds(answer.ownSeconds().orElseThrow());
    Answer withX = answer.x().map(bare::withX).orElse(bare);
    return answer.y().map(withX::withY).orElse(withX);
  }

  private static Answer best(Problem problem, List<Answer> points, SolveContext context) {
    return Collections.min(
        points,
        Comparator.comparingDouble(
            point ->
                Checker.check(problem, point, context.tolerance())
                    .error()
                    .orElse(Double.POSITIVE_INFINITY)));
  }

  /** Unpacks the adapter once. Its folder goes when this JVM does. */
  private static synchronized OutsideSolver adapter() {
    if (adapter == null) {
      try {
        Path folder = Scratch.create().folder();
        for (String file : List.of("ecos.json", "ecos.R")) {
          try (InputStream in =
              Objects.requireNonNull(EcosSolver.class.getResourceAsStream(file), file)) {
            Files.write(folder.resolve(file), in.readAllBytes());
          }
        }
        adapter = new OutsideSolver(RegistrationFile.read(folder.resolve("ecos.json")));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return adapter;
  }
}
