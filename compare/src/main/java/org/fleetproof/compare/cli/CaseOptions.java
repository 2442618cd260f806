package org.fleetproof.compare.cli;

import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Mixin: CASE as the first parameter, and {@code --refine}. */
final class CaseOptions {
  @Parameters(
      index = "0",
      paramLabel = "CASE",
      description = "A bundled case's name, a case file, or an MPS, QPS or CBF file.")
  private String nameOrPath = "";

  @Option(
      names = "--refine",
      paramLabel = "K",
      description = "Make the time step and the SoC cell K times smaller (default: 1).")
  private int refine = 1;

  String nameOrPath() {
    return nameOrPath;
  }

  int refine() {
    return refine;
  }
}
