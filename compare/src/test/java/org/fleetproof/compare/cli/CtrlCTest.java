package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.fleetproof.model.testing.Surroundings;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Native solvers install handlers of their own, which must not get the signal. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class CtrlCTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "schedule valley-filling --vehicles=3 --method=milp --schedule",
    "schedule suite/sessions-30000 --method=lp --schedule",
    "solve depot-v2g --solver=ortools --solution"
  })
  void itEndsTheCommandAndWritesNothing(String command) throws Exception {
    Path file = Files.writeString(folder.resolve("mine"), "mine");
    // A build that runs in the background hands on an ignored SIGINT, so env restores it.
    List<String> java =
        List.of(
            Surroundings.program("env").toString(),
            "--default-signal=INT",
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    Process process =
        new ProcessBuilder(
                Stream.concat(
                        java.stream(),
                        Stream.concat(
                            Stream.of(command.split(" ", -1)), Stream.of(file.toString())))
                    .toList())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(8, TimeUnit.SECONDS)).as("it ended by itself").isFalse();
      new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor();

      assertThat(process.waitFor(15, TimeUnit.SECONDS)).isTrue();
      assertThat(process.exitValue()).isEqualTo(130);
      assertThat(file).hasContent("mine");
      assertThat(folder.resolve("out")).isEmptyFile();
    } finally {
      process.destroyForcibly();
    }
  }
}
