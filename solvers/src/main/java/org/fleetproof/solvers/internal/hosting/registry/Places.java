package org.fleetproof.solvers.internal.hosting.registry;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a user registers solvers. The working directory is never among them unless named. */
public final class Places {
  /** Lists files and folders, with the separator of the PATH. */
  public static final String VARIABLE = "FLEETPROOF_SOLVERS";

  private final Map<String, String> environment;

  public Places(Map<String, String> environment) {
    this.environment = environment;
  }

  /** The folder of solvers in the user's configuration, which need not exist. */
  public Optional<Path> userFolder() {
    return absolute(environment.get("XDG_CONFIG_HOME"))
        .or(() -> absolute(environment.get("APPDATA")))
        .or(
            () ->
                absolute(environment.getOrDefault("HOME", System.getProperty("user.home")))
                    .map(home -> home.resolve(".config")))
        .map(configuration -> configuration.resolve("fleetproof").resolve("solvers"));
  }

  /** The entries of {@link #VARIABLE}. */
  List<String> listed() {
    return Arrays.stream(environment.getOrDefault(VARIABLE, "").split(File.pathSeparator, -1))
        .filter(entry -> !entry.isBlank())
        .toList();
  }

  private static Optional<Path> absolute(@Nullable String text) {
    try {
      return Optional.ofNullable(text).map(Path::of).filter(Path::isAbsolute);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
