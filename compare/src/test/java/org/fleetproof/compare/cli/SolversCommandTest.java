package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fleetproof.model.testing.Surroundings;
import org.fleetproof.solvers.internal.hosting.process.Limits;
import org.fleetproof.solvers.internal.hosting.process.Programs;
import org.fleetproof.solvers.internal.hosting.registry.Places;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Registration lasts as long as a JVM, so each command here that registers gets its own. */
class SolversCommandTest {
  @TempDir Path folder;

  private Cli launch(Map<String, String> environment, String... args) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Programs.java(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(Map.of("XDG_CONFIG_HOME", folder.toString(), Places.VARIABLE, ""));
    builder.environment().putAll(environment);
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    int exitCode =
        builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor();
    return new Cli(exitCode, Files.readString(out), Files.readString(err));
  }

  private void register(String name, String input, String script) throws IOException {
    Surroundings.program("sh");
    Files.createDirectories(folder.resolve("mine"));
    Files.writeString(folder.resolve("mine/" + name + ".sh"), script);
    Files.writeString(
        folder.resolve("mine/" + name + ".json"),
        "{\"name\": \"%s\", \"input\": \"%s\", \"command\": [\"sh\", \"%s.sh\"]}"
            .formatted(name, input, name));
  }

  @Test
  void listsWhatEachSolverTakes() {
    JsonNode solvers = Cli.run("solvers", "dual", "ipm", "--json").json().get("solvers");
    assertThat(solvers.findValuesAsText("name")).containsExactly("dual", "ipm");
    assertThat(solvers.findValuesAsText("programFiles")).containsExactly("false", "true");
    assertThat(solvers.get(1).get("classes").toString()).isEqualTo("[\"LP\",\"QP\",\"SOCP\"]");
    assertThat(Cli.run("solvers", "dual").out())
        .contains("fleets only", "dual.threads", "built in, version");
  }

  @Test
  void saysWhatToInstallForEcos() throws Exception {
    Cli cli = launch(Map.of("PATH", folder.toString()), "solvers", "ecos");
    assertThat(cli.out())
        .contains("unavailable", "Rscript is not on the PATH", "apt-get install r-cran-ecosolver");
  }

  @Test
  void comparesRegisteredSolversAndOutlivesABrokenOne() throws Exception {
    Files.writeString(
        folder.resolve("p.mps"),
        "NAME p\nOBJSENSE\n MAX\nROWS\n N c\n L r\nCOLUMNS\n x c 2 r 1\nRHS\n b r 3\nENDATA\n");
    String solution =
        "echo '{\"format\": 1, \"status\": \"optimal\", \"objective\": 6, \"x\": [3], \"seconds\":"
            + " 0.5}' > \"$2\"";
    register("by-mps", "mps", "grep -q COLUMNS \"$1\" && " + solution);
    register("by-cbf", "cbf", "grep -q OBJACOORD \"$1\" && " + solution);
    register("crashing", "conic", "exit 3");
    Files.writeString(folder.resolve("mine/broken.json"), "{");
    Cli cli =
        launch(
            Map.of(),
            "compare",
            "p.mps",
            "--register",
            "mine",
            "--solvers",
            "ipm,crashing,by-mps,by-cbf",
            "--json");
    JsonNode runs = cli.json().get("runs");
    assertThat(runs.findValuesAsText("verdict"))
        .containsExactly("certified", "skipped", "certified", "certified");
    assertThat(runs.get(2).get("solveSeconds").asDouble()).isEqualTo(0.5);
    assertThat(cli.out()).contains("it exited with the code 3");
    assertThat(cli.err()).contains("broken.json: line 1", "not valid JSON");
  }

  @Test
  void runsNothingThatIsNotRegistered() throws Exception {
    register("lurking", "conic", "touch ran");
    Files.copy(folder.resolve("mine/lurking.json"), folder.resolve("lurking.json"));
    for (String name : List.of("lurking", "mine/lurking.json")) {
      assertThat(launch(Map.of(), "solve", "linear-pricing", "--solver", name).exitCode())
          .isEqualTo(2);
    }
    assertThat(folder.resolve("mine/ran")).doesNotExist();
  }

  @Test
  void readsAMemoryLimitOnlyWithItsUnit() {
    assertThat(Stream.of("512M", "1.5g", "2 GiB").map(Limits::bytes))
        .containsExactly(512L << 20, 3L << 29, 2L << 30);
    Cli cli = Cli.run("solve", "linear-pricing", "--memory-limit", "512");
    assertThat(cli.exitCode()).isEqualTo(2);
    assertThat(cli.err()).contains("such as 512M or 4G");
  }
}
