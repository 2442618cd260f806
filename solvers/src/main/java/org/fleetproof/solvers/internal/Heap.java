package org.fleetproof.solvers.internal;

import java.util.Locale;
import java.util.Optional;

/** Refuses work that the Java heap cannot hold, before any of it is allocated. */
public final class Heap {
  /** The rest is left to the problem itself, the checker and the garbage collector. */
  private static final double USABLE = 0.7;

  private static final double BYTES_PER_MB = 1 << 20;

  private Heap() {}

  /** Thrown from deep in the set-up; the solver turns it into the status unsupported. */
  public static final class TooSmallException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooSmallException(String reason) {
      super(reason);
    }
  }

  public static Optional<String> whyTooSmall(String what, double bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes <= USABLE * heap) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%s would need a Java heap of %.0f MB or more, and it has %.0f MB. Raise -Xmx, or use"
                + " a solver that factors no matrix",
            what,
            bytes / USABLE / BYTES_PER_MB,
            heap / BYTES_PER_MB));
  }

  public static void require(String what, double bytes) {
    Optional<String> reason = whyTooSmall(what, bytes);
    if (reason.isPresent()) {
      throw new TooSmallException(reason.get());
    }
  }
}
