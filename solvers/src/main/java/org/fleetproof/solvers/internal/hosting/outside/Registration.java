package org.fleetproof.solvers.internal.hosting.outside;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fleetproof.model.program.ProblemClass;

/**
 * A user's statement that a command is a solver.
 *
 * @param folder where the command runs, and what its relative paths start from
 * @param command the program and its arguments, which may hold {@link #PLACEHOLDERS}
 * @param input the format in which it reads a problem
 * @param problemClass the widest class that it takes
 * @param probe a command that succeeds if the solver can run, and prints its version; or empty
 * @param install what to do when it cannot run
 */
public record Registration(
    String name,
    String description,
    String version,
    Path folder,
    List<String> command,
    InputFormat input,
    ProblemClass problemClass,
    long maxUnknowns,
    Map<String, String> options,
    List<String> probe,
    String install) {
  static final List<String> PLACEHOLDERS =
      List.of("{problem}", "{solution}", "{settings}", "{tolerance}", "{timeLimit}");

  /** Whether the name can stand in a list on the command line, and in a file's name. */
  public static boolean isName(String name) {
    return name.matches("[a-z0-9][a-z0-9-]{0,39}");
  }
}
