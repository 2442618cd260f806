package org.fleetproof.compare.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.fleetproof.compare.cli.Cli;
import org.fleetproof.compare.cli.Main;
import org.fleetproof.solvers.Solver;

/** Fleetproof in a process of its own, with {@link PlugIn} on its class path. */
public record Child(Process process, Path out, Path err) implements AutoCloseable {
  /** Only a hang takes this long, however busy the machine. */
  private static final long PATIENCE_SECONDS = 600;

  /** Starts a command line in a folder. Words that begin with -D go to Java. */
  public static Child start(Path folder, String... words) throws IOException {
    Path services =
        Files.createDirectories(folder.resolve("plug-in/META-INF/services"))
            .resolve(Solver.class.getName());
    if (!Files.exists(services)) {
      Files.writeString(services, PlugIn.class.getName());
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-Djournal=journal"));
    Stream.of(words).filter(word -> word.startsWith("-D")).forEach(command::add);
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path") + File.pathSeparator + "plug-in",
            Main.class.getName()));
    Stream.of(words).filter(word -> !word.startsWith("-D")).forEach(command::add);
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    return new Child(
        builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
  }

  public static Cli run(Path folder, String... words) throws Exception {
    try (Child child = start(folder, words)) {
      return child.finish();
    }
  }

  /** The solves that {@link PlugIn} began in this folder, each as its run and its Slurm task. */
  public static List<String> journal(Path folder) throws IOException {
    Path journal = folder.resolve("journal");
    return Files.exists(journal) ? Files.readAllLines(journal) : List.of();
  }

  /** Waits for something that the process is to bring about while it lives. */
  public void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.call()) {
      assertThat(process.isAlive() && System.nanoTime() < deadline)
          .as("still at work: %s", Files.readString(err))
          .isTrue();
      Thread.sleep(3);
    }
  }

  public Cli finish() throws Exception {
    assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).as("ended").isTrue();
    return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
