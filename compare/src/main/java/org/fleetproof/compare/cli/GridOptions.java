package org.fleetproof.compare.cli;

import org.fleetproof.compare.comparison.GridCheck;
import org.fleetproof.solvers.Run;
import picocli.CommandLine.Option;

/** Mixin: {@code --no-grid-check}. */
final class GridOptions {
  @Option(
      names = "--no-grid-check",
      description = "Do not solve the case on other grids to see how much its own matters.")
  private boolean skip;

  GridCheck check(Run run, OutputOptions output) {
    if (skip) {
      return GridCheck.NONE;
    }
    output.terminal().progress("solving on other grids");
    return GridCheck.of(run);
  }
}
