package org.fleetproof.compare.study.plan;

import java.nio.file.Path;
import java.util.List;
import org.fleetproof.model.InputException;
import org.fleetproof.solvers.Solver;

/**
 * What a study file says.
 *
 * @param variants each case under each combination of the varied keys
 * @param seed that of the first simulated fleet
 * @param warmUpSeconds about the longest that a solver may warm up for one run
 * @param shiftSeconds the shift of the geometric mean
 * @param trace whether to record the error along an extra solve
 */
public record Study(
    String name,
    String description,
    List<Variant> variants,
    List<SolverSetup> methods,
    List<Double> tolerances,
    int repeats,
    long seed,
    double warmUpSeconds,
    double shiftSeconds,
    boolean trace,
    Fleets fleets) {
  /** How the name of a study's baseline ends. */
  public static final String BASELINE_ENDING = ".baseline.json";

  /**
   * Reads a study file.
   *
   * @param solvers the solvers that it may name
   */
  public static Study read(Path file, List<Solver> solvers) {
    try {
      return new StudyReader(file, solvers).read();
    } catch (InputException e) {
      throw e.in(file.toString());
    }
  }

  /**
   * The same runs done once each, with no warm-up, trace or bound: for when times do not matter.
   */
  public Study untimed() {
    return new Study(
        name,
        description,
        variants,
        methods,
        tolerances,
        1,
        seed,
        0,
        shiftSeconds,
        false,
        fleets.simulatedOnly());
  }

  /** The file beside a study file that has this ending in place of ".json". */
  public static Path beside(Path file, String ending) {
    return file.resolveSibling(StudyReader.stem(file) + ending);
  }
}
