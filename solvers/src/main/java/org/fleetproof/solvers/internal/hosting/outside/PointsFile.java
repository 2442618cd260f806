package org.fleetproof.solvers.internal.hosting.outside;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.internal.hosting.process.Ended;
import org.fleetproof.solvers.internal.hosting.process.Limits;

/**
 * The intermediate points that an outside solver wrote, as JSON objects in a row. Once it has
 * exited they are shown to a {@link Monitor}, as if it were running. Each is read as an answer that
 * claims nothing, and only one is in memory at a time.
 */
final class PointsFile {
  /** A curve has twenty points a decade, so this leaves room for one in each early iteration. */
  static final int MOST_POINTS = 1000;

  private static final long MOST_BYTES = 1L << 30;
  private static final String SUBJECT = "its points file";

  private final Path file;

  private int count;
  private long iteration = -1;
  private double seconds;

  PointsFile(Path file) {
    this.file = file;
  }

  /** Throws {@link Ended} if the file is too large. */
  void checkSize() {
    if (file.toFile().length() > MOST_BYTES) {
      throw Ended.inError(
          SUBJECT + " grew past " + Limits.size(MOST_BYTES) + ". Write fewer points");
    }
  }

  /**
   * Shows the points, if there are any. Throws {@link Ended} at a fault.
   *
   * @param last the solver's answer, with its time
   * @param pointBytes the most that one point may take
   * @return the answer, which is at least as many iterations in as the last point
   */
  Answer replay(Exchange exchange, Monitor monitor, Answer last, long pointBytes)
      throws IOException {
    // A solver's own failure says more than the points that it left behind.
    if (!Files.isRegularFile(file) || last.status() == Status.ERROR) {
      return last;
    }
    checkSize();
    try {
      Json.readEach(file, pointBytes, point -> show(point, exchange, monitor, last));
    } catch (InputException e) {
      throw Ended.inError("point " + (count + 1) + " of " + SUBJECT + ": " + e.getMessage());
    }
    return last.withIterations(Math.max(iteration, last.iterations()));
  }

  /** Says whether more are wanted. */
  private boolean show(Json point, Exchange exchange, Monitor monitor, Answer last) {
    if (++count > MOST_POINTS) {
      throw Ended.inError(
          SUBJECT + " has more than " + MOST_POINTS + " points. Twenty a decade are enough");
    }
    if (!(point.node() instanceof ObjectNode keys)) {
      throw fault("is no JSON object. Write one object on each line, with no list around them");
    }
    advance(
        number(keys, keys.has("iteration") ? "iteration" : "iterations"), number(keys, "seconds"));
    if (seconds > last.ownSeconds().orElseThrow()) {
      throw fault("is later than the answer. Count the seconds of both from the same start");
    }
    keys.remove(List.of("format", "objective", "message", "iterations", "seconds"))
        .put("status", Status.LIMIT.label());
    return monitor.progress(iteration, seconds, () -> read(exchange, point));
  }

  private static double number(JsonNode keys, String key) {
    return keys.path(key).isNumber() ? keys.get(key).doubleValue() : Double.NaN;
  }

  private void advance(double nextIteration, double nextSeconds) {
    if (!(nextIteration > iteration && nextIteration == (long) nextIteration)) {
      throw fault("needs an \"iteration\" that is a whole number from " + (iteration + 1));
    }
    if (!(nextSeconds >= seconds)) {
      throw fault(
          "needs \"seconds\", the time since the start: at least " + Numbers.plain(seconds));
    }
    iteration = (long) nextIteration;
    seconds = nextSeconds;
  }

  private Answer read(Exchange exchange, Json given) {
    Answer point;
    try {
      point = exchange.read(given);
    } catch (InputException e) {
      throw fault("is unusable: " + e.getMessage());
    }
    if (point.x().isEmpty() && point.policy().isEmpty() && point.multipliers().isEmpty()) {
      throw fault("holds nothing to judge. Give it the vectors that an answer has");
    }
    return point;
  }

  private Ended fault(String what) {
    return Ended.inError("point " + count + " of " + SUBJECT + " " + what);
  }
}
