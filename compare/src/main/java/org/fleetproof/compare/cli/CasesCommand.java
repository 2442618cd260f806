package org.fleetproof.compare.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.cases.internal.casefile.BundledCases;
import org.fleetproof.cases.internal.suite.Suite;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.Table;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.output.Text;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "cases",
    description = "List the bundled cases and their optima, or print one to copy and edit.",
    footer = {"%nExample:", "  fleetproof cases", "  fleetproof cases depot-v2g > my-depot.json"})
final class CasesCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description =
          "Print the file of this bundled case, or of an instance such as suite/small-07.")
  private @Nullable String name;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    if (name != null) {
      text(name).lines().forEach(output.terminal()::print);
      return Exit.OK;
    }
    output.print(CaseListing.bundled());
return Exit.OK;
  }

  private static String text(String name) {
    if (!Suite.claims(name)) {
      return BundledCases.text(name);
    }
    try {
      return Suite.text(name);
    } catch (InputException e) {
      throw e.in(name);
    }
  }

  }
