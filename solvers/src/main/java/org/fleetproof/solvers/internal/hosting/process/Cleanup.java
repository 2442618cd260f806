package org.fleetproof.solvers.internal.hosting.process;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * Answers for every child process and temporary file of this JVM. A shutdown hook removes them on
 * exit, Ctrl-C and SIGTERM; the {@link Reaper} does when there is no time for a hook.
 */
final class Cleanup {
  /** A started process, with all that it starts. */
  record Ward(Process process, ProcessTree tree) {}

  private static @Nullable Cleanup instance;

  private final Path root;
  private final String variable;
  private final Process reaper;
  private final Set<Ward> wards = new HashSet<>();
  private long serial;
  private volatile boolean closed;

  private Cleanup(Path root) throws IOException {
    this.root = root;
    // A name of its own, so that a Fleetproof run by another keeps the outer one's mark.
    variable = root.getFileName().toString().replace('-', '_').toUpperCase(Locale.ROOT);
    List<String> command =
        List.of(
            Programs.java(),
            "-Xmx32m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-cp",
            Stream.of(Reaper.class, FileUtils.class)
                .map(
                    type ->
                        Programs.origin(type)
                            .map(Path::toString)
                            .orElse(System.getProperty("java.class.path")))
                .collect(Collectors.joining(File.pathSeparator)),
            Reaper.class.getName(),
            variable,
            root.toString());
    ProcessBuilder builder = new ProcessBuilder(Programs.detached(command));
    // Options meant for solving, such as another collector, could keep it from starting.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    reaper = builder.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD).start();
  }

  static synchronized Cleanup get() throws IOException {
    if (instance == null) {
      Path root = Files.createTempDirectory("fleetproof-").toAbsolutePath();
      try {
        Cleanup cleanup = new Cleanup(root);
        Runtime.getRuntime().addShutdownHook(new Thread(cleanup::close, "fleetproof-clean-up"));
        instance = cleanup;
      } catch (IOException | IllegalStateException e) {
        FileUtils.deleteQuietly(root.toFile());
        throw e;
      }
    }
    return instance;
  }

  synchronized Path newFolder() throws IOException {
    requireOpen();
    return Files.createDirectory(root.resolve(Long.toString(++serial)));
  }

  synchronized Ward start(ProcessBuilder builder) throws IOException {
    requireOpen();
    String value = ++serial + ".";
    builder.environment().put(variable, value);
    Process process = builder.command(Programs.detached(builder.command())).start();
    Ward ward = new Ward(process, new ProcessTree(variable + "=" + value));
    ward.tree().found(process.pid());
    wards.add(ward);
    tellReaper(process.pid());
    return ward;
  }

  void release(Ward ward) {
    ward.tree().end();
    synchronized (this) {
      if (wards.remove(ward)) {
        tellReaper(-ward.process().pid());
      }
    }
  }

  /**
   * Says whether this JVM is shutting down, but then only after it should have halted. The caller
   * would otherwise print or store a failure that is none of its solver's doing.
   */
  boolean isClosed() {
    if (closed) {
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(5));
    }
    return closed;
  }

  private void requireOpen() throws IOException {
    if (isClosed()) {
      throw new IOException("Fleetproof is shutting down");
    }
  }

  private void tellReaper(long number) {
    try {
      OutputStream input = reaper.getOutputStream();
      input.write((number + "\n").getBytes(StandardCharsets.US_ASCII));
      input.flush();
    } catch (IOException e) {
      // Someone killed the reaper. The hook still covers every exit but a kill.
    }
  }

  private synchronized void close() {
    closed = true;
    wards.forEach(ward -> ward.tree().end());
    FileUtils.deleteQuietly(root.toFile());
    // A solver's thread may have made one more file while the first pass ran.
    FileUtils.deleteQuietly(root.toFile());
    reaper.destroyForcibly().onExit().join();
  }
}
