package org.fleetproof.solvers.internal.hosting.outside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.internal.hosting.process.Child;
import org.fleetproof.solvers.internal.hosting.process.Ended;
import org.fleetproof.solvers.internal.hosting.process.Limits;
import org.fleetproof.solvers.internal.hosting.process.Scratch;
import org.fleetproof.solvers.internal.hosting.process.Watchdog;

/** One run of a registered command: the files that it is given, and those that it hands in. */
final class Invocation {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{[A-Za-z]+}");

  /** Twice what a number takes with all its digits, indented on a line of its own. */
  private static final long BYTES_PER_NUMBER = 80;

  private static final long SPARE_BYTES = 1 << 20;

  private final Exchange exchange;
  private final Settings settings;
  private final Monitor monitor;
  private final Scratch scratch;
  private final Path solution;
  private final Path pointsFile;
  private final long allowedBytes;

  Invocation(Exchange exchange, Settings settings, Monitor monitor, Scratch scratch) {
    this.exchange = exchange;
    this.settings = settings;
    this.monitor = monitor;
    this.scratch = scratch;
    solution = scratch.folder().resolve("solution.json");
    pointsFile = scratch.folder().resolve("points.jsonl");
    allowedBytes = SPARE_BYTES + BYTES_PER_NUMBER * exchange.answerLength();
  }

  Answer run(Registration registration) throws IOException {
    try (Child child = Child.start(prepare(registration), registration.folder(), scratch)) {
      return await(child, new Watchdog(child, settings, monitor));
    }
  }

  /** Writes the solver's input, and gives its command with the placeholders filled in. */
  private List<String> prepare(Registration registration) throws IOException {
    Path problemFile = solution.resolveSibling(exchange.fileName());
    Path settingsFile = solution.resolveSibling("settings.json");
    Optional<Path> wanted = monitor.wantsPoints() ? Optional.of(pointsFile) : Optional.empty();
    exchange.write(settings, wanted, problemFile);
    Exchange.begin(Files.newBufferedWriter(settingsFile), settings, wanted).close();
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

  private Answer await(Child child, Watchdog watchdog) throws IOException {
    PointsFile points = new PointsFile(pointsFile);
    try {
      while (!child.awaitExit(Watchdog.POLL_MILLIS)) {
        watchdog.check();
        checkSize();
        points.checkSize();
      }
      double seconds = child.ageSeconds();
      if (!child.succeeded()) {
        throw Ended.inError(child.obituary());
      }
      child.close();
      if (!Files.isRegularFile(solution)) {
        throw Ended.inError("it wrote no solution file; " + child.obituary());
      }
      checkSize();
      Answer given = read();
      Answer answer = given.withOwnSeconds(given.ownSeconds().orElse(seconds)).withReason();
      return points.replay(exchange, monitor, answer, allowedBytes);
    } catch (Ended e) {
      return e.answer().withOwnSeconds(watchdog.seconds());
    }
  }

  private void checkSize() {
    if (solution.toFile().length() > allowedBytes) {
      throw Ended.inError(
          "its solution file grew past "
              + Limits.size(allowedBytes)
              + ", more than any answer to this problem needs");
    }
  }

  private Answer read() {
    try {
      return exchange.read(solution);
    } catch (InputException e) {
      throw Ended.inError("its solution file: " + e.getMessage());
    }
  }
}
