package org.fleetproof.model.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from outside the checkout. Without it the test is skipped, except in CI. */
public final class Surroundings {
  private Surroundings() {}

  /** The root of the checkout. */
  public static Path root() {
    return Path.of(System.getProperty("fleetproof.root", "..")).toAbsolutePath().normalize();
  }

  /** A file or folder of the public test data beside the checkout. */
  public static Path shared(String relative) {
    Path path = root().resolveSibling("shared").resolve(relative);
    require(Files.exists(path), "../shared/" + relative + " is absent");
    return path;
  }

  /** A program on the PATH. */
  public static Path program(String name) {
    Optional<Path> found =
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), name + " is not on the PATH");
    return found.orElseThrow();
  }

  /** Skips the test for this reason unless the condition holds; fails it when CI=true. */
  public static void require(boolean condition, String reason) {
    if (!condition && "true".equals(System.getenv("CI"))) {
      throw new AssertionError(reason + ", and CI skips no test");
    }
    Assumptions.assumeTrue(condition, reason);
  }
}
