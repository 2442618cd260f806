package org.fleetproof.compare.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fleetproof.compare.inspect.SolverListing;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "solvers",
    description = "List the solvers: what each takes, its options, and whether it can run here.",
    footer = {
      "%nExample:",
      "  fleetproof solvers",
      "  fleetproof solvers cvxopt --register examples/solvers/cvxopt.json"
    })
final class SolversCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "NAME",
      description = "Show only these, each with its version and origin.")
  private List<String> names = new ArrayList<>();

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    List<Solver> chosen = names.isEmpty() ? Solvers.all() : SolverOptions.named(names);
    output.print(SolverListing.of(chosen, !names.isEmpty()));
    return Exit.OK;
  }
}
