package org.fleetproof.solvers.internal.hosting.outside;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.formats.fleet.FleetFile;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.Feature;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.hosting.process.Ended;
import org.fleetproof.solvers.internal.hosting.process.Limits;
import org.fleetproof.solvers.internal.hosting.process.Scratch;
import org.jspecify.annotations.Nullable;

/** Runs a registered command once for each solve, and hands on its claims as they are. */
public final class OutsideSolver implements Solver {
  private final Registration registration;
  private @Nullable Probe probe;

  public OutsideSolver(Registration registration) {
    this.registration = registration;
  }

  @Override
  public String name() {
    return registration.name();
  }

  @Override
  public String description() {
    return registration.description();
  }

  /** Ends on a digest of the command and the files that it names, so that an edit is noticed. */
  @Override
  public String version() {
    return Stream.of(
            registration.version(),
            probe().version(),
            BuildChecksum.of(
                registration.input().label(), registration.command(), registration.folder()))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("+"));
  }

  @Override
  public Map<String, String> options() {
    return registration.options();
  }

  @Override
  public Set<Feature> features() {
    return EnumSet.allOf(Feature.class);
  }

  @Override
  public boolean readsMatrix() {
    return registration.input() != InputFormat.FLEET;
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    Optional<String> unfit = readsMatrix() ? Optional.empty() : FleetFile.whyUnfit(problem);
    if (unfit.isPresent()) {
      return unfit;
    }
    if (problem.problemClass().compareTo(registration.problemClass()) > 0) {
      return Optional.of(
          "it takes classes up to "
              + registration.problemClass()
              + ", and this is "
              + problem.problemClass());
    }
    // Counting a fleet's unknowns lays out its matrix.
    if (registration.maxUnknowns() < Long.MAX_VALUE
        && problem.unknowns() > registration.maxUnknowns()) {
      return Optional.of(
          "it takes up to "
              + registration.maxUnknowns()
              + " unknowns, and this has "
              + problem.unknowns());
    }
    return probe().obstacle();
  }

  private synchronized Probe probe() {
    Probe known = probe == null ? Probe.of(registration) : probe;
    // An interrupted probe says nothing about the next.
    probe = Thread.currentThread().isInterrupted() ? probe : known;
    return known;
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    return solve(problem, context.settings(), context.monitor());
  }

  /** One run of the command. */
  public Answer solve(Problem problem, Settings asked, Monitor monitor) {
    if (!monitor.progress(0, 0, () -> Answer.of(Status.LIMIT))) {
      return Answer.of(Status.LIMIT).withMessage("it was cancelled");
    }
    Settings settings = Limits.complete(asked);
    try (Scratch scratch = Scratch.create()) {
      return new Invocation(registration.input().exchange(problem), settings, monitor, scratch)
          .run(registration);
    } catch (Ended e) {
      return e.answer();
    } catch (InputException e) {
      return Answer.of(Status.UNSUPPORTED).withMessage(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return Answer.of(Status.ERROR).withMessage("it could not be run: " + e);
    }
  }
}
