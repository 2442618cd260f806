package org.fleetproof.solvers.internal.hosting.process;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Drains what a child prints, so that it never blocks. Keeps the count and the end. */
final class Output {
  private static final int KEPT_BYTES = 8192;
  private static final int SHOWN_LINES = 4;
  private static final int SHOWN_CHARACTERS = 400;

  /** Enough for the last of a dead process's output to arrive on a busy machine. */
  private static final long SETTLE_MILLIS = 2000;

  private final byte[] ring = new byte[KEPT_BYTES];
  private final Thread drain;
  private long count;

  Output(InputStream stream) {
    drain = new Thread(() -> drain(stream), "fleetproof-solver-output");
    drain.setDaemon(true);
    drain.start();
  }

  private void drain(InputStream stream) {
    byte[] chunk = new byte[KEPT_BYTES];
    try (stream) {
      for (int length = stream.read(chunk); length >= 0; length = stream.read(chunk)) {
        keep(chunk, length);
      }
    } catch (IOException e) {
      // Closed when the child was killed: there is no more to read.
    }
  }

  private synchronized void keep(byte[] chunk, int length) {
    for (int index = 0; index < length; index++) {
      ring[(int) (count++ % KEPT_BYTES)] = chunk[index];
    }
  }

  synchronized long bytes() {
    return count;
  }

  /** The last lines of a child that has ended, without blank ones or control characters. */
  List<String> lines() {
    try {
      drain.join(SETTLE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return text()
        .lines()
        .map(line -> line.replaceAll("[\\p{Cc}\\p{Cf} ]+", " ").strip())
        .filter(line -> !line.isEmpty())
        .toList();
  }

  /** The end of some lines, short enough for a message. */
  static String excerpt(List<String> lines) {
    String joined =
        String.join(" | ", lines.subList(Math.max(0, lines.size() - SHOWN_LINES), lines.size()));
    int excess = joined.length() - SHOWN_CHARACTERS;
    return excess > 0 ? "..." + joined.substring(excess) : joined;
  }

  private synchronized String text() {
    byte[] tail = new byte[(int) Math.min(count, KEPT_BYTES)];
    for (int index = 0; index < tail.length; index++) {
      tail[index] = ring[(int) ((count - tail.length + index) % KEPT_BYTES)];
    }
    return new String(tail, StandardCharsets.UTF_8);
  }
}
