package org.fleetproof.solvers.internal.hosting.worker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.fleetproof.model.check.Answer;
import org.fleetproof.solvers.Monitor;

/**
 * The child's monitor: it asks the parent's, and hands over the present point when that wants it.
 */
final class ProgressRelay implements Monitor {
  /** Up to this many reports all go across, so that short solves are traced exactly. */
  private static final int FREE_REPORTS = 2000;

  /** A report takes some 50 µs, so beyond those this spacing keeps the cost to a few per cent. */
  private static final double SPACING_SECONDS = 0.002;

  private final Link link;

  private long reports;
  private double lastSeconds;
  private boolean wanted = true;

  ProgressRelay(Link link) {
    this.link = link;
  }

  @Override
  public synchronized boolean progress(long iteration, double seconds, Supplier<Answer> current) {
    if (!wanted || (++reports > FREE_REPORTS && seconds - lastSeconds < SPACING_SECONDS)) {
      return wanted;
    }
    lastSeconds = seconds;
    try {
      link.send(new Message.Progress(iteration, seconds), () -> {});
      Message reply = link.receive(() -> {});
      while (reply instanceof Message.Point) {
        link.send(new Message.Reply(current.get()), () -> {});
        reply = link.receive(() -> {});
      }
      wanted = ((Message.Proceed) reply).wanted();
      return wanted;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
