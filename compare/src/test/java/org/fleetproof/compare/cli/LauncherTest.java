package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.model.testing.Surroundings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Both Unix launchers, in a made-up checkout, with scripts that stand in for Maven and Java. */
class LauncherTest {
  private static final String MAVEN =
      """
      echo "$*" >> builds
      echo "noise from Maven"
      [ -f broken ] && exit 1
      sleep "${BUILD_SECONDS:-0}"
      mkdir -p compare/target/launcher/app
      cp -R compare/src/dist/bin compare/target/launcher/app
      """;

  @TempDir Path folder;
  private Path checkout;
  private Path jdk;

  @BeforeEach
  void makeCheckout() throws IOException {
    Surroundings.program("sh");
    checkout = folder.toRealPath().resolve("a checkout");
    jdk = folder.resolve("a jdk");
    for (String launcher : List.of("fleetproof", "compare/src/dist/bin/fleetproof")) {
      Files.createDirectories(checkout.resolve(launcher).getParent());
      Files.copy(
          Surroundings.root().resolve(launcher),
          checkout.resolve(launcher),
          StandardCopyOption.COPY_ATTRIBUTES);
      Files.setLastModifiedTime(checkout.resolve(launcher), FileTime.fromMillis(0));
    }
    for (String source :
        List.of("pom.xml", "model/pom.xml", "model/src/main/A.java", "examples/solvers/ecos.R")) {
      script(checkout.resolve(source), "");
    }
    script(jdk.resolve("bin/java"), "printf '%s\\n' \"$$\" \"$@\"");
    script(jdk.resolve("bin/javac"), "");
    script(folder.resolve("tools/mvn"), MAVEN);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/fleetproof"));
  }

  private static void script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, "#!/bin/sh\n" + text).toFile().setExecutable(true)).isTrue();
  }

  private Process start(Map<String, String> environment, String... args) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(folder.resolve("link").toString()), Stream.of(args)).toList());
    builder.environment().put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", jdk.toString());
    builder.environment().putAll(environment);
    return builder.directory(jdk.toFile()).start();
  }

  private static Cli finish(Process process) throws Exception {
    String out = process.inputReader().lines().collect(Collectors.joining("\n"));
    String err = process.errorReader().lines().collect(Collectors.joining("\n"));
    return new Cli(process.waitFor(), out, err);
  }

  private Cli launch(String... args) throws Exception {
    return finish(start(Map.of(), args));
  }

  private List<String> builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds"));
  }

  @Test
  void becomesJavaWithItsArgumentsIntact() throws Exception {
    Process process = start(Map.of("JAVA_OPTS", "-Xmx1g *"), "solve", "my case.json", "*");
    Cli cli = finish(process);
    assertThat(cli.out().lines())
        .startsWith(Long.toString(process.pid()))
        .endsWith(
            "-Xmx1g",
            "*",
            "-cp",
            checkout + "/target/launcher/app/lib/*",
            Main.class.getName(),
            "solve",
            "my case.json",
            "*");
    assertThat(cli.out()).doesNotContain("Maven", "vector");
    assertThat(launch("bench").out()).contains("--add-modules=jdk.incubator.vector");
  }

  @Test
  void buildsOnlyAfterAChange() throws Exception {
    launch();
    assertThat(launch().err()).isEmpty();
    assertThat(builds()).singleElement().asString().contains("-P!lint");
    Files.setLastModifiedTime(
        checkout.resolve("model/src/main/A.java"), FileTime.from(Instant.now().plusSeconds(5)));
    launch();
    assertThat(builds()).hasSize(2);
  }

  @Test
  void buildsOnceForTwoLaunchesAtOnce() throws Exception {
    Map<String, String> slow = Map.of("BUILD_SECONDS", "1");
    for (Process process : List.of(start(slow), start(slow))) {
      assertThat(finish(process).out()).endsWith(Main.class.getName());
    }
    assertThat(builds()).hasSize(1);
  }

  @Test
  void showsAFailedBuildAndTriesAgain() throws Exception {
    Files.createFile(checkout.resolve("broken"));
    Cli cli = launch();
    assertThat(cli.exitCode()).isEqualTo(2);
    assertThat(cli.out()).isEmpty();
    assertThat(cli.err()).contains("noise from Maven", "the build failed");
    Files.delete(checkout.resolve("broken"));
    assertThat(launch().exitCode()).isZero();
  }

  @Test
  void saysWhatIsMissing() throws Exception {
    Path bare = Files.createDirectory(folder.resolve("bare"));
    for (String tool : List.of("readlink", "dirname")) {
      script(bare.resolve(tool), "exec '" + Surroundings.program(tool) + "' \"$@\"");
    }
    assertThat(finish(start(Map.of("PATH", bare.toString()))).err()).contains("needs Maven");
    assertThat(finish(start(Map.of("JAVA_HOME", bare.toString()))).err()).contains("needs a JDK");
    Files.writeString(jdk.resolve("release"), "JAVA_VERSION=\"11.0.2\"\n");
    assertThat(launch().err()).contains("too old");
    Files.delete(jdk.resolve("bin/java"));
    assertThat(launch().err()).contains("there is no java in " + jdk);
  }
}
