package org.fleetproof.solvers;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.fleetproof.model.InputException;
import org.fleetproof.solvers.internal.hosting.registry.Registry;

/**
 * Finds solvers by name: the built-in ones, {@link ServiceLoader} providers on the class path, and
 * the programs and jars that the user has registered. All but our own methods run in another
 * process, where they are ended at their time and memory limits.
 */
public final class Solvers {
  private Solvers() {}

  /** Every solver: first the built-in ones, then the others in the order of registration. */
  public static List<Solver> all() {
    return Registry.shared().entries().stream().map(Registry.Entry::solver).toList();
  }

  /**
   * The solver of that name.
   *
   * @throws InputException if there is none
   */
  public static Solver named(String name) {
    List<Solver> all = all();
    return all.stream()
        .filter(solver -> solver.name().equals(name))
        .findFirst()
        .orElseThrow(() -> unknown(name, all));
  }

  /**
   * Adds solvers for as long as this JVM runs. Their commands will be run, so pass only what you
   * trust. A broken file in a folder is left out, and listed in {@link #warnings()}.
   *
   * @param path a solver's registration in JSON, a plug-in's jar, or a folder of such files
   * @throws InputException if the file is missing or broken, or its solver's name is taken
   */
  public static void register(Path path) {
    Registry.shared().register(path);
  }

  /** Why each plug-in or registration that was left out was. */
  public static List<String> warnings() {
    return Registry.shared().warnings();
  }

  private static InputException unknown(String name, List<Solver> all) {
    String names = all.stream().map(Solver::name).collect(Collectors.joining(", "));
    String hint = warnings().isEmpty() ? "" : " Others were left out: see the warnings.";
    return new InputException(
        "no solver is named \"" + name + "\". The solvers are " + names + "." + hint);
  }
}
