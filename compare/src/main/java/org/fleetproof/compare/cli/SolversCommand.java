package org.fleetproof.compare.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.fleetproof.compare.inspect.SolverCapabilities;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.Table;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.fleetproof.solvers.internal.hosting.registry.Places;
import org.fleetproof.solvers.internal.hosting.registry.Registry;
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
