package org.fleetproof.compare.bench;

/** Wall time since it was made. */
final class Stopwatch {
  private final long startNanos = System.nanoTime();

  double seconds() {
    return (System.nanoTime() - startNanos) * 1e-9;
  }
}
