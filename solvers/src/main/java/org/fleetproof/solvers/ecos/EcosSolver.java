package org.fleetproof.solvers.ecos;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.Overrunning;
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
 * depend on the tolerance, so only the last run is timed. That run may still pass its first
 * certified iterate; {@link TimedEcos} stops there.
 */
public final class EcosSolver implements Solver, Overrunning {
  /** Multiples of the tolerance. The last ones are for quadratic objectives. */
  private static final List<Double> MARGINS = List.of(1.0, 0.1, 0.01, 1e-3, 1e-4, 1e-6);

  /**
   * Factors on the objective, which ECOS does not equilibrate. A fleet's costs are divided by the
   * scale of its shares, and ECOS's fixed regularisation then swamps the multipliers: unscaled, it
   * is certified on one bundled case; at 1000, on all, and in fewer iterations.
   */
  private static final List<Double> FLEET_SCALES = List.of(1000.0, 30.0, 30_000.0);

  private static final List<Double> PROGRAM_SCALES = List.of(1.0, 1000.0);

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
  public Optional<String> whyUnsupported(Problem problem) {
    try {
      return adapter().whyUnsupported(problem);
    } catch (UncheckedIOException e) {
      return Optional.of("its script cannot be put in the temporary folder: " + e.getCause());
    }
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    return tighten(problem, context).answer();
  }

  @Override
  public Solver stoppingWhenCertified() {
    return new TimedEcos(this);
  }

  /** The first run that is certified, or else the best. Together they keep the time limit. */
  static EcosRun tighten(Problem problem, SolveContext context) {
    Settings settings = Limits.complete(context.settings());
    List<EcosRun> points = new ArrayList<>();
    double unit = problem.moneyUnit();
    for (double scale : problem instanceof FleetModel ? FLEET_SCALES : PROGRAM_SCALES) {
      for (double margin : MARGINS) {
        double secondsLeft =
            settings.timeLimitSeconds() - (points.isEmpty() ? 0 : context.seconds());
        if (secondsLeft <= 0) {
          return best(problem, points, context).withMessage("it stopped at the time limit");
        }
        Attempt attempt = new Attempt(scale / unit, margin, OptionalLong.empty());
        EcosRun outcome =
            run(attempt, problem, settings.withTimeLimitSeconds(secondsLeft), context);
        if (outcome.certified()) {
          return outcome;
        }
        if (!outcome.hasPoint()) {
          return points.isEmpty() || outcome.answer().status() == Status.ERROR
              ? outcome
              : best(problem, points, context).withMessage(outcome.answer().message());
        }
        points.add(outcome);
        if (outcome.iterations() >= settings.maxIterations().orElse(Long.MAX_VALUE)) {
          return best(problem, points, context);
        }
        if (!outcome.converged()) {
          // It stalled, and would do so again at any tighter tolerance.
          break;
        }
      }
    }
    return best(problem, points, context);
  }

  static EcosRun run(Attempt attempt, Problem problem, Settings settings, SolveContext context) {
    Answer given = adapter().solve(problem, attempt.applyTo(settings), context.monitor());
    return EcosRun.judge(attempt, given, context::certifies);
  }

  private static EcosRun best(Problem problem, List<EcosRun> points, SolveContext context) {
    return Collections.min(
        points,
        Comparator.comparingDouble(
            point ->
                Checker.check(problem, point.answer(), context.tolerance())
                    .error()
                    .orElse(Double.POSITIVE_INFINITY)));
  }

  /** Unpacks the adapter once. Its folder goes when this JVM does. */
  private static synchronized OutsideSolver adapter() {
    if (adapter == null) {
      try {
        Path folder = Scratch.create().folder();
        for (String file : List.of("ecos.json", "ecos.R")) {
          Files.writeString(folder.resolve(file), TextFile.resource(EcosSolver.class, file));
        }
        adapter = new OutsideSolver(RegistrationFile.read(folder.resolve("ecos.json")));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return adapter;
  }
}
