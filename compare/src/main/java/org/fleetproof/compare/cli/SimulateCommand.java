package org.fleetproof.compare.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fleetproof.cases.Case;
import org.fleetproof.cases.answers.PolicyFiles;
import org.fleetproof.compare.report.SimulationResult;
import org.fleetproof.compare.report.SolveResult;
import org.fleetproof.compare.simulation.ScheduleCsv;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.model.simulation.Mesh;
import org.fleetproof.model.simulation.Simulation;
import org.fleetproof.solvers.Run;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description =
        "Solve a case, and apply its policy to a fleet of real vehicles. Sessions follow a rule"
            + " instead.",
    footer = {
      "%nExamples:",
      "  fleetproof simulate peak-pricing --vehicles 100 --seeds 20",
      "  fleetproof simulate depot-v2g --schedule schedule.csv --out report"
    })
final class SimulateCommand implements Callable<Integer> {
  @Mixin private CaseOptions input = new CaseOptions();
  @Mixin private FleetOptions fleet = new FleetOptions();

  @Option(
      names = "--dispatch",
      completionCandidates = Candidates.Dispatches.class,
      paramLabel = "D",
      description =
          "balanced (default), paper, on-arrival or least-laxity. Sessions take only the last two,"
              + " by default least-laxity.")
  private @Nullable String dispatch;

  @Option(names = "--no-yardsticks", description = "Do not run the other dispatches beside it.")
  private boolean alone;

  @Option(names = "--no-bound", description = "Do not prove a lower bound on the bill.")
  private boolean unbounded;

  @Option(
      names = "--mesh-seconds",
      paramLabel = "SECONDS",
      description = "Apply the policy in steps of this length (default: the model's).")
  private @Nullable Double meshSeconds;

  @Option(
      names = "--mesh-cells",
      paramLabel = "N",
      description = "Apply the policy on so many SoC cells (default: the model's).")
  private @Nullable Integer meshCells;

  @Option(
      names = "--schedule",
      paramLabel = "FILE",
      description = "Write each vehicle's schedule as CSV.")
  private @Nullable Path schedule;

  @Option(
      names = "--policy",
      paramLabel = "FILE",
      description = "Write the policy as CSV, in the form that 'fleetproof check' reads.")
  private @Nullable Path policy;

  @Mixin private ReportOptions report = new ReportOptions();
  @Mixin private SolveOptions solving = new SolveOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() throws IOException {
    Case loaded = input.load(output.terminal());
    FleetModel model = input.fleetOf(loaded);
    int seeds = fleet.seeds();
    boolean solves = Dispatch.defaultFor(model).followsPolicy();
    checkOptions(model, solves);
    if (!solves) {
      report.show(simulate(loaded, Optional.empty(), Simulation.of(model), seeds), output);
      return Exit.OK;
    }
    Run run = solving.solve(model, output);
    if (run.check().objective().isEmpty() || run.check().proves(Status.INFEASIBLE)) {
      report.show(SolveResult.of("simulate", run, Optional.empty()), output);
    } else {
      SimulationResult result =
          simulate(loaded, Optional.of(run), Simulation.of(model, run.answer()), seeds);
      if (policy != null) {
        PolicyFiles.write(model, Checker.policy(model, run.answer()).orElseThrow(), policy);
      }
      report.show(result, output);
    }
    return Exit.ofSolve(run);
  }

  /** Runs the dispatches, and writes the schedule if that is asked for. */
  private SimulationResult simulate(
      Case loaded, Optional<Run> run, Simulation simulation, int seeds) {
    SimulationResult result =
        SimulationResult.of(
            run,
            loaded.sessionLog(),
            configured(simulation),
            seeds,
            !alone,
            !unbounded,
            output.terminal()::progress);
    if (schedule != null) {
      ScheduleCsv.write(result.misses().outcome().schedule(), schedule);
    }
    return result;
  }

  /** Refuses before the solve, which may be long, what could only go wrong after it. */
  private void checkOptions(FleetModel model, boolean solves) throws IOException {
    Simulation idle =
        configured(
            solves
                ? Simulation.of(model, Policy.of(model, (step, arc, cell) -> 0))
                : Simulation.of(model));
    if (policy != null && !solves) {
      throw new InputException(
          "--policy has nothing to write, since sessions follow a rule and no policy. Use"
              + " --schedule.");
    }
    Simulation.checkSize(idle.model(), idle.vehicles());
    report.check();
    if (schedule != null) {
      input.requireRoom(schedule, "schedule");
    }
    if (policy != null) {
      input.requireRoom(policy, "policy");
    }
    if (schedule != null
        && policy != null
        && schedule.toAbsolutePath().normalize().equals(policy.toAbsolutePath().normalize())) {
      throw new InputException("--schedule and --policy both name " + policy + ". Name two files.");
    }
  }

  private Simulation configured(Simulation simulation) {
    Mesh own = Mesh.of(simulation.model());
    return simulation
        .withDispatch(dispatch == null ? simulation.dispatch() : Dispatch.named(dispatch))
        .withVehicles(fleet.vehicles(simulation.model()))
        .withSeed(fleet.seed())
        .withMesh(
            new Mesh(
                Objects.requireNonNullElse(meshSeconds, own.stepSeconds()),
                Objects.requireNonNullElse(meshCells, own.cells())));
  }
}
