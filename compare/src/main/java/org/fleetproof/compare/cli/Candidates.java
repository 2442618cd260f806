package org.fleetproof.compare.cli;

import java.util.Arrays;
import java.util.Iterator;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;

/** The values that a shell offers for an option. They are listed only for the script. */
final class Candidates {
  private Candidates() {}

  static final class SolverNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Solvers.all().stream().map(Solver::name).iterator();
    }
  }

  static final class Dispatches implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Dispatch.values()).map(Dispatch::label).iterator();
    }
  }
}
