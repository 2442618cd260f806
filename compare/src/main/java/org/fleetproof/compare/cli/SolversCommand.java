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
    List<SolverCapabilities> profiles =
        Registry.shared().entries().stream()
            .filter(entry -> chosen.contains(entry.solver()))
            .map(SolverCapabilities::of)
            .toList();
    if (output.json()) {
      ObjectNode json = JsonOutput.object();
      ArrayNode solvers = json.putArray("solvers");
      profiles.forEach(profile -> describe(profile, solvers.addObject()));
      Solvers.warnings().forEach(json.putArray("warnings")::add);
      output.terminal().print(json);
    } else {
      print(profiles, output.terminal());
    }
    return Exit.OK;
  }

  private static void describe(SolverCapabilities profile, ObjectNode json) {
    Solver solver = profile.solver();
    json.put("name", solver.name()).put("description", solver.description());
    json.put("version", solver.version()).put("origin", profile.origin());
    json.put("available", profile.obstacle().isEmpty())
        .put("reason", profile.obstacle().orElse(null));
    ArrayNode classes = json.putArray("classes");
    profile.classes().forEach(type -> classes.add(type.name()));
    json.put("programFiles", profile.takesPrograms());
    new TreeMap<>(solver.options()).forEach(json.putObject("options")::put);
  }

  private void print(List<SolverCapabilities> profiles, Terminal terminal) {
    Table overview = new Table().left("solver", "takes", "method");
    Table notes = Table.ofFacts();
    Table options = new Table().left("--set", "meaning");
    for (SolverCapabilities profile : profiles) {
      Solver solver = profile.solver();
      overview.row(solver.name(), takes(profile), solver.description());
      profile
          .obstacle()
          .ifPresent(reason -> notes.row(solver.name(), "cannot run here: " + reason));
      if (!names.isEmpty() || !profile.origin().equals(Registry.BUILT_IN)) {
        notes.row(solver.name(), profile.origin() + ", version " + solver.version());
      }
      new TreeMap<>(solver.options())
          .forEach((option, help) -> options.row(solver.name() + "." + option, help));
    }
    terminal.print(overview);
    if (profiles.stream().anyMatch(profile -> !profile.solver().options().isEmpty())) {
      terminal.blankLine();
      terminal.print(options);
    }
    terminal.blankLine();
    if (names.isEmpty()) {
      notes.row(
          "your own",
          "add with --register, "
              + Places.VARIABLE
              + new Places(System.getenv())
                  .userFolder()
                  .map(folder -> " or a file in " + folder)
                  .orElse(""));
    }
    terminal.print(notes);
  }

  private static String takes(SolverCapabilities profile) {
    if (profile.obstacle().isPresent()) {
      return "unavailable";
    }
    String classes =
        profile.classes().stream().map(ProblemClass::name).collect(Collectors.joining(" "));
    return profile.takesPrograms() ? classes : classes + ", fleets only";
  }
}
