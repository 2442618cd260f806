package org.fleetproof.solvers.internal.hosting.outside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.Feature;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.hosting.process.Child;
import org.fleetproof.solvers.internal.hosting.process.Ended;
import org.fleetproof.solvers.internal.hosting.process.Limits;
import org.fleetproof.solvers.internal.hosting.process.Scratch;
import org.fleetproof.solvers.internal.hosting.process.Watchdog;
import org.jspecify.annotations.Nullable;

/** Runs a registered command once for each solve, and hands on its claims as they are. */
public final class OutsideSolver implements Solver {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{[A-Za-z]+}");

  /** Twice what a number takes with all its digits, indented on a line of its own. */
  private static final long BYTES_PER_NUMBER = 80;

  private static final long SPARE_BYTES = 1 << 20;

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
            BuildChecksum.of(registration.input(), registration.command(), registration.folder()))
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
  public Optional<String> whyUnsupported(Problem problem) {
    if (problem.problemClass().compareTo(registration.problemClass()) > 0) {
      return Optional.of(
          "it takes classes up to "
              + registration.problemClass()
              + ", and this is "
              + problem.problemClass());
    }
    if (problem.unknowns() > registration.maxUnknowns()) {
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
      Exchange exchange = Exchanges.named(registration.input()).of(problem);
      Path solution = scratch.folder().resolve("solution.json");
      List<String> command = prepare(exchange, settings, solution);
      try (Child child = Child.start(command, registration.folder(), scratch)) {
        return await(child, new Watchdog(child, settings, monitor), exchange, solution);
      }
    } catch (Ended e) {
      return e.answer();
    } catch (InputException e) {
      return Answer.of(Status.UNSUPPORTED).withMessage(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return Answer.of(Status.ERROR).withMessage("it could not be run: " + e);
    }
  }

  /** Writes the solver's input, and gives its command with the placeholders filled in. */
  private List<String> prepare(Exchange exchange, Settings settings, Path solution)
      throws IOException {
    Path problemFile = solution.resolveSibling(exchange.fileName());
    Path settingsFile = solution.resolveSibling("settings.json");
    exchange.write(settings, problemFile);
    new FlatJson(settingsFile, settings).close();
    Map<String, String> values =
        Map.of(
            "{problem}", problemFile.toString(),
            "{solution}", solution.toString(),
            "{settings}", settingsFile.toString(),
            "{tolerance}", Numbers.plain(settings.tolerance()),
            "{timeLimit}", Numbers.plain(settings.timeLimitSeconds()));
    return Probe.locate(registration.command(), registration.folder()).stream()
        .map(
            word ->
                PLACEHOLDER
                    .matcher(word)
                    .replaceAll(
                        found ->
                            Matcher.quoteReplacement(
                                values.getOrDefault(found.group(), found.group()))))
        .toList();
  }

  private static Answer await(Child child, Watchdog watchdog, Exchange exchange, Path solution)
      throws IOException {
    long allowedBytes = SPARE_BYTES + BYTES_PER_NUMBER * exchange.answerLength();
    try {
      while (!child.awaitExit(Watchdog.POLL_MILLIS)) {
        watchdog.check();
        checkSize(solution, allowedBytes);
      }
      double seconds = child.ageSeconds();
      if (!child.succeeded()) {
        throw Ended.inError(child.obituary());
      }
      child.close();
      if (!Files.isRegularFile(solution)) {
        throw Ended.inError("it wrote no solution file; " + child.obituary());
      }
      checkSize(solution, allowedBytes);
      return complete(exchange.read(solution), seconds);
    } catch (Ended e) {
      return e.answer().withOwnSeconds(watchdog.seconds());
    }
  }

  private static void checkSize(Path solution, long allowedBytes) {
    if (solution.toFile().length() > allowedBytes) {
      throw Ended.inError(
          "its solution file grew past "
              + Limits.size(allowedBytes)
              + ", more than any answer to this problem needs");
    }
  }

  /** Fills in the time and the reason, where the solver gave none. */
  private static Answer complete(Answer answer, double processSeconds) {
    Answer timed = answer.withOwnSeconds(answer.ownSeconds().orElse(processSeconds));
    boolean owesReason =
        List.of(Status.LIMIT, Status.UNSUPPORTED, Status.ERROR).contains(answer.status());
    return owesReason && answer.message().isBlank()
        ? timed.withMessage("it reported the status " + answer.status().label())
        : timed;
  }
}
