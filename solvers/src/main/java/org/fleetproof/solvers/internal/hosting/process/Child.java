package org.fleetproof.solvers.internal.hosting.process;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A running program. Closing it ends it, with all that it started. */
public final class Child implements AutoCloseable {
  /** Java reports death by a signal as 128 plus its number. These are the same on all Unixes. */
  private static final Map<Integer, String> SIGNALS =
      Map.of(
          132, "crashed (SIGILL)",
          134, "crashed (SIGABRT)",
          136, "crashed (SIGFPE)",
          137, "was killed (SIGKILL), perhaps for want of memory",
          139, "crashed (SIGSEGV)",
          143, "was killed (SIGTERM)");

  final Cleanup cleanup;
  final Path scratch;
  final Output output;
  private final Cleanup.Ward ward;
  private final long startNanos;

  private Child(Cleanup cleanup, Cleanup.Ward ward, Path scratch, long startNanos) {
    this.startNanos = startNanos;
    this.cleanup = cleanup;
    this.ward = ward;
    this.scratch = scratch;
    output = new Output(ward.process().getInputStream());
  }

  /** Starts a program without a shell, with no input, and with its temporary files in scratch. */
  public static Child start(List<String> command, Path workingFolder, Scratch scratch)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(workingFolder.toFile()).redirectErrorStream(true);
    for (String variable : List.of("TMPDIR", "TMP", "TEMP")) {
      builder.environment().put(variable, scratch.folder().toString());
    }
    Cleanup cleanup = Cleanup.get();
    long startNanos = System.nanoTime();
    Cleanup.Ward ward = cleanup.start(builder);
    ward.process().getOutputStream().close();
    return new Child(cleanup, ward, scratch.folder(), startNanos);
  }

  ProcessTree tree() {
    return ward.tree();
  }

  /** The time since just before it was started. */
  public double ageSeconds() {
    return (System.nanoTime() - startNanos) * 1e-9;
  }

  public boolean isAlive() {
    return ward.process().isAlive();
  }

  /** Waits a while, and says whether it has exited. An interrupt cuts the wait short, and stays. */
  public boolean awaitExit(long millis) {
    try {
      return ward.process().waitFor(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Whether it has exited with the code 0. */
  public boolean succeeded() {
    return !isAlive() && ward.process().exitValue() == 0;
  }

  /** Ends what is left of it, and gives the last lines that it printed. */
  public List<String> lastLines() {
    close();
    return output.lines();
  }

  /** Ends what is left of a child that has failed, and says how it went and what it last said. */
  public String obituary() {
    String how = "stopped answering";
    if (!isAlive()) {
      int code = ward.process().exitValue();
      how = SIGNALS.getOrDefault(code, "exited with the code " + code);
    }
    List<String> lines = lastLines();
    if (cleanup.isClosed()) {
      return "it was ended, since Fleetproof is shutting down";
    }
    // A JVM names the fault first, and ends on advice about files that are deleted by now.
    List<String> fault =
        lines.stream().filter(line -> line.matches("# (SIG[A-Z]+ |EXCEPTION_|[CVJj] ).*")).toList();
    String words = Output.excerpt(fault.isEmpty() ? lines : fault);
    return "it " + how + (words.isEmpty() ? "" : ", and last printed: " + words);
  }

  @Override
  public void close() {
    cleanup.release(ward);
  }
}
