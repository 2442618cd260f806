package org.fleetproof.solvers.internal.hosting.process;

import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds programs to run, Java among them. */
public final class Programs {
  private static final boolean WINDOWS = File.separatorChar == '\\';
  private static final Optional<Path> SETSID = onPath("setsid");

  private Programs() {}

  /** A bare name is looked up on the PATH, and any other in the folder. */
  public static Optional<Path> find(String program, Path folder) {
    boolean bare = program.indexOf('/') < 0 && program.indexOf(File.separatorChar) < 0;
    return bare ? onPath(program) : executable(folder.toString(), program).findFirst();
  }

  /** Relative entries of the PATH are left out: nothing is run from the working directory. */
  private static Optional<Path> onPath(String name) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(folder -> executable(folder, name))
        .filter(Path::isAbsolute)
        .findFirst();
  }

  private static Stream<Path> executable(String folder, String name) {
    try {
      return (WINDOWS ? List.of(name + ".exe", name) : List.of(name))
          .stream()
              .map(Path.of(folder)::resolve)
              .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
              .toList()
              .stream();
    } catch (InvalidPathException e) {
      return Stream.empty();
    }
  }

  /**
   * The command in a session of its own, where there is a program for that. Its descendants are
   * then known by the session, and Ctrl-C reaches us alone, who end them in good order.
   */
  static List<String> detached(List<String> command) {
    return Stream.concat(SETSID.map(Path::toString).stream(), command.stream()).toList();
  }

  /** The Java that runs this. */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** The class path of this JVM, with what a build tool or a container has added to it. */
  public static List<Path> classPath() {
    Set<Path> entries = new LinkedHashSet<>();
    for (String property : List.of("java.class.path", "jdk.module.path")) {
      Arrays.stream(System.getProperty(property, "").split(File.pathSeparator, -1))
          .filter(entry -> !entry.isEmpty())
          .forEach(entry -> entries.add(Path.of(entry).toAbsolutePath()));
    }
    for (ClassLoader loader = Thread.currentThread().getContextClassLoader();
        loader != null;
        loader = loader.getParent()) {
      if (loader instanceof URLClassLoader listed) {
        Arrays.stream(listed.getURLs()).forEach(url -> file(url).ifPresent(entries::add));
      }
    }
    origin(Programs.class).ifPresent(entries::add);
    return List.copyOf(entries);
  }

  /** The jar or folder that a class came from. */
  public static Optional<Path> origin(Class<?> type) {
    return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
        .map(CodeSource::getLocation)
        .flatMap(Programs::file);
  }

  private static Optional<Path> file(URL url) {
    try {
      return url.getProtocol().equals("file")
          ? Optional.of(Path.of(url.toURI()))
          : Optional.empty();
    } catch (URISyntaxException e) {
      // Made by hand from a path with a space in it.
      return Optional.of(Path.of(url.getPath()));
    }
  }
}
