package org.fleetproof.solvers.internal.hosting.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.fleetproof.model.testing.Surroundings;

/** Waits for the processes and files of tests, however slow the machine is. */
public final class Processes {
  private Processes() {}

  public static void await(String what, BooleanSupplier condition) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime()).as("waiting for " + what).isLessThan(deadline);
      Thread.sleep(10);
    }
  }

  /** A zombie has ended, though no one has collected it yet. */
  public static boolean isRunning(long pid) {
    return ProcessHandle.of(pid).isPresent() && Proc.of(pid).filter(Proc::zombie).isEmpty();
  }

  /** The numbers that a script wrote to a file, one on each line. */
  public static List<Long> listed(Path file) {
    try {
      return Files.readAllLines(file).stream().map(Long::valueOf).toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  public static void requireLinux() {
    Surroundings.require(Proc.AVAILABLE, "this is not Linux");
  }
}
