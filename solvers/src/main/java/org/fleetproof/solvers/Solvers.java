package org.fleetproof.solvers;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.fleetproof.model.InputException;

/** Finds solvers by name. Built-in ones and plug-ins alike are {@link ServiceLoader} providers. */
public final class Solvers {
  private Solvers() {}

  /** Every solver on the class path, in the order of registration. */
  public static List<Solver> all() {
    return ServiceLoader.load(Solver.class).stream().map(ServiceLoader.Provider::get).toList();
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
        .orElseThrow(
            () ->
                new InputException(
                    "no solver is named \""
                        + name
                        + "\". The solvers are "
                        + all.stream().map(Solver::name).collect(Collectors.joining(", "))
                        + "."));
  }
}
