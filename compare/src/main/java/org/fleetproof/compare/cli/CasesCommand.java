package org.fleetproof.compare.cli;

import java.util.concurrent.Callable;
import org.fleetproof.cases.internal.casefile.BundledCases;
import org.fleetproof.cases.internal.suite.Suite;
import org.fleetproof.compare.inspect.CaseListing;
import org.fleetproof.model.InputException;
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
