package org.fleetproof.solvers.internal.hosting.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.fleetproof.solvers.internal.hosting.outside.Scripts;
import org.fleetproof.solvers.internal.hosting.worker.IsolatedSolver;
import org.fleetproof.solvers.internal.hosting.worker.Unruly;
import org.fleetproof.solvers.ipm.IpmSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegistryTest {
  @TempDir Path folder;

  /** A plug-in that would take its JVM with it. */
  public static final class Fatal implements Solver {
    public Fatal() {
      Runtime.getRuntime().halt(5);
    }

    @Override
    public String name() {
      return "fatal";
    }

    @Override
    public Answer solve(Problem problem, SolveContext context) {
      return Answer.of(Status.ERROR);
    }
  }

  private static Registry registry(Map<String, String> environment) {
    Map<String, String> homeless = new HashMap<>(Map.of("HOME", ""));
    homeless.putAll(environment);
    return new Registry(RegistryTest.class.getClassLoader(), new Places(homeless));
  }

  private static List<String> added(Registry registry) {
    return registry.entries().stream()
        .filter(entry -> !entry.origin().equals(Registry.BUILT_IN))
        .map(entry -> entry.solver().name())
        .toList();
  }

  private Path registration(String file, String name) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    return Files.writeString(
        folder.resolve(file), "{\"name\": \"" + name + "\", \"command\": [\"true\"]}");
  }

  private Path jar(String name, Map<String, byte[]> content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      for (Map.Entry<String, byte[]> entry : content.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return folder.resolve(name);
  }

  private static byte[] lines(String... lines) {
    return String.join("\n", lines).getBytes(StandardCharsets.UTF_8);
  }

  @Test
  void readsTheVariableAndTheUsersFolder() throws IOException {
    registration(".config/fleetproof/solvers/a.json", "home");
    registration("xdg/fleetproof/solvers/a.json", "xdg");
    String listed =
        registration("one.json", "one")
            + File.pathSeparator
            + File.pathSeparator
            + registration("more/two.json", "two").getParent();
    assertThat(added(registry(Map.of("HOME", folder.toString(), Places.VARIABLE, listed))))
        .containsExactly("one", "two", "home");
    assertThat(
            added(
                registry(
                    Map.of(
                        "HOME",
                        folder.toString(),
                        "XDG_CONFIG_HOME",
                        folder.resolve("xdg").toString()))))
        .containsExactly("xdg");
  }

  @Test
  void neverLooksInTheWorkingDirectory() {
    Places places =
        new Places(Map.of("HOME", ".", "XDG_CONFIG_HOME", "", Places.VARIABLE, File.pathSeparator));
    assertThat(places.userFolder()).isEmpty();
    assertThat(places.listed()).isEmpty();
  }

  @Test
  void leavesOutOnlyWhatIsBroken() throws IOException {
    Files.writeString(folder.resolve("a.json"), "{");
    Files.writeString(folder.resolve("b.jar"), "not a jar");
    registration("c.json", "ipm");
    registration("d.json", "sound");
    registration("e.json", "sound");
    Registry registry = registry(Map.of(Places.VARIABLE, folder.toString()));
    assertThat(added(registry)).containsExactly("sound");
    assertThat(registry.warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("a.json: line 1", "not valid JSON"),
            warning -> assertThat(warning).contains("b.jar: it is not a jar"),
            warning -> assertThat(warning).contains("c.json: the name \"ipm\" is taken (built in)"),
            warning ->
                assertThat(warning).contains("e.json: the name \"sound\" is taken", "d.json"));
  }

  @Test
  void refusesABrokenFileThatIsNamedAndTakesASoundOneOnce() throws IOException {
    Registry registry = registry(Map.of());
    Path sound = registration("sound.json", "sound");
    registry.register(sound);
    registry.register(sound);
    assertThat(added(registry)).containsExactly("sound");
    for (Path broken :
        List.of(
            folder.resolve("absent"),
            registration("clash.json", "ecos"),
            jar("empty.jar", Map.of("a", lines())))) {
      assertThatThrownBy(() -> registry.register(broken))
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith(broken.toString());
    }
  }

  @Test
  void survivesBrokenPlugInsOnTheClassPath() throws IOException {
    Path jar =
        jar(
            "plug-ins.jar",
            Map.of(
                PlugInJar.SERVICES,
                lines("no.such.Solver", Fatal.class.getName(), Unruly.class.getName())));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, getClass().getClassLoader())) {
      Registry registry = new Registry(loader, new Places(Map.of("HOME", "")));
      assertThat(added(registry)).containsExactly("unruly");
      assertThat(registry.warnings())
          .satisfiesExactly(
              warning -> assertThat(warning).contains("no.such.Solver"),
              warning ->
                  assertThat(warning).contains("Fatal will not load: it exited with the code 5"));
    }
  }

  @Test
  void runsAPlugInFromItsJarWithTheLibraryBesideIt() throws IOException {
    String source =
        """
        import org.fleetproof.model.check.*;
        public class Mine implements org.fleetproof.solvers.Solver {
          public String name() { return "mine"; }
          public Answer solve(org.fleetproof.model.program.Problem p, org.fleetproof.solvers.SolveContext c) {
            return Answer.of(Status.OPTIMAL).withX(Library.of(1)).withY(Library.of(2));
          }
        }
        class Library { static double[] of(double value) { return new double[] {value}; } }
        """;
    Path file = Files.writeString(folder.resolve("Mine.java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", file.toString()))
        .isZero();
    jar(
        "my solvers/library.jar",
        Map.of("Library.class", Files.readAllBytes(folder.resolve("Library.class"))));
    jar(
        "my solvers/mine.jar",
        Map.of(
            "Mine.class",
            Files.readAllBytes(folder.resolve("Mine.class")),
            PlugInJar.SERVICES,
            lines("Mine # mine", IpmSolver.class.getName())));
    Registry registry = registry(Map.of());
    registry.register(folder.resolve("my solvers"));
    assertThat(registry.warnings()).isEmpty();
    Solver mine = registry.entries().get(registry.entries().size() - 1).solver();
    assertThat(mine.name()).isEqualTo("mine");
    assertThat(Run.of(mine, Scripts.program(), Settings.defaults()).check().proves(Status.OPTIMAL))
        .isTrue();
  }

  @Test
  void isolatesTheLibrariesAndNotOurOwnMethods() {
    assertThat(Stream.of("ortools", "pdlp", "ojalgo").map(Solvers::named))
        .hasOnlyElementsOfType(IsolatedSolver.class);
    assertThat(Solvers.named("ipm")).isInstanceOf(IpmSolver.class);
  }
}
