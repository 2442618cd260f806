package org.fleetproof.solvers.internal.hosting.worker;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Supplier;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.discrete.Feature;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.solvers.Admission;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.hosting.outside.BuildChecksum;
import org.fleetproof.solvers.internal.hosting.process.Ended;
import org.fleetproof.solvers.internal.hosting.process.Limits;

/** Stands in for a Java solver that runs in a child JVM, under hard limits. */
public final class IsolatedSolver implements Solver {
  private final String className;
  private final List<Path> jars;
  private final Description description;
  private final String build;
  private final Optional<Supplier<Solver>> local;

  private IsolatedSolver(
      String className,
      List<Path> jars,
      Description description,
      String build,
      Optional<Supplier<Solver>> local) {
    this.className = className;
    this.jars = jars;
    this.description = description;
    this.build = build;
    this.local = local;
  }

  /** For an adapter of ours, which is safe to ask for its name here. */
  public static Solver of(Solver adapter) {
    return new IsolatedSolver(
        adapter.getClass().getName(),
        List.of(),
        Description.of(adapter),
        "",
        Optional.of(() -> adapter));
  }

  /** For a plug-in on the class path. Throws {@link Ended} if it cannot describe itself. */
  public static Solver ofPlugIn(ServiceLoader.Provider<Solver> provider) {
    String className = provider.type().getName();
    return new IsolatedSolver(
        className, List.of(), describe(className, List.of()), "", Optional.of(provider));
  }

  /**
   * For a plug-in that only the child loads. Throws {@link Ended} if it cannot describe itself.
   *
   * @param jars its own jar, and then those that it may need
   */
  public static Solver ofPlugIn(String className, List<Path> jars) {
    String build = "+" + BuildChecksum.ofFile(jars.get(0));
    return new IsolatedSolver(className, jars, describe(className, jars), build, Optional.empty());
  }

  private static Description describe(String className, List<Path> jars) {
    return WorkerPool.lend(launch(jars, Settings.defaults()), worker -> worker.describe(className));
  }

  private static Launch launch(List<Path> jars, Settings settings) {
    return new Launch(jars, Limits.memoryBytes(settings));
  }

  @Override
  public String name() {
    return description.name();
  }

  @Override
  public String description() {
    return description.text();
  }

  @Override
  public String version() {
    return description.version() + build;
  }

  @Override
  public Map<String, String> options() {
    return description.options();
  }

  @Override
  public boolean readsMatrix() {
    return description.readsMatrix();
  }

  /** The solver that it stands in for is asked on its own behalf. */
  @Override
  public Set<Feature> features() {
    return EnumSet.allOf(Feature.class);
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    if (staysHere(problem)) {
      return local.isPresent()
          ? Admission.whyUnsupported(local.get().get(), problem)
          : Optional.of(
              "it runs in a JVM of its own, which this model cannot be sent to; put its jar on the"
                  + " class path");
    }
    try {
      return WorkerPool.lend(
          launch(jars, Settings.defaults()), worker -> worker.whyUnsupported(className, problem));
    } catch (Ended e) {
      return Optional.of(e.reason());
    }
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    if (staysHere(problem)) {
      return Admission.solve(local.orElseThrow().get(), problem, context);
    }
    Settings settings = Limits.complete(context.settings());
    try {
      return WorkerPool.lend(
          launch(jars, settings),
          worker -> worker.solve(className, problem, settings, context.monitor()));
    } catch (Ended e) {
      return e.answer().withOwnSeconds(0);
    }
  }

  JvmState state(Problem problem, Settings settings) {
    try {
      return staysHere(problem)
          ? JvmState.here()
          : WorkerPool.lend(launch(jars, settings), Worker::state);
    } catch (Ended e) {
      // The solve that follows meets the same fault, and reports it.
      return JvmState.here();
    }
  }

  /** A model that cannot be copied still goes as its matrix, if it has one and that will do. */
  private boolean staysHere(Problem problem) {
    return !ProblemCopy.isFaithful(problem)
        && (!readsMatrix() || problem.problemClass() == ProblemClass.CONVEX);
  }
}
