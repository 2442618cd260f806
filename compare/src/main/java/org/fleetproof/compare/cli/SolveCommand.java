package org.fleetproof.compare.cli;

import java.util.concurrent.Callable;
import org.fleetproof.solvers.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "solve",
    description = "Solve a case with one solver, and check its answer.",
    footer = {"%nExample:", "  fleetproof solve peak-pricing --refine 2 --solution solution.json"})
final class SolveCommand implements Callable<Integer> {
  @Mixin private CaseOptions input = new CaseOptions();
  @Mixin private SolveOptions solving = new SolveOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    Run run = solving.solve(input.load(output.terminal()).problem(), output);
    RunPrinter.print(run, output);
    return Exit.ofSolve(run);
  }
}
