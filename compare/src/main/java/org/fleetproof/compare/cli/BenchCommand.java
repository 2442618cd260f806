package org.fleetproof.compare.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.fleetproof.cases.Case;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.internal.suite.Suite;
import org.fleetproof.compare.bench.Bench;
import org.fleetproof.compare.bench.BenchResult;
import org.fleetproof.compare.bench.ColdStart;
import org.fleetproof.compare.bench.Contender;
import org.fleetproof.compare.bench.Measurement;
import org.fleetproof.compare.bench.Warmth;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.hosting.registry.Registry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bench",
    description = {
      "Time solvers side by side to a certified answer, warm and cold.",
      "With --set CASE:SOLVER.OPTION=VALUE, an option holds for one case only."
    },
    footer = {
      "%nExamples:",
      "  fleetproof bench",
      "  fleetproof bench peak-pricing --refine 4 --solvers dual,ecos"
    })
final class BenchCommand implements Callable<Integer> {
  private static final List<String> DEFAULT_CASES =
      List.of("peak-pricing", "signal-tracking", "depot-v2g", "valley-filling");

  /** The time limit where the user gives none. */
  private static final double LIMIT_SECONDS = 120;

  @Parameters(
      paramLabel = "CASE",
      description =
          "Cases, or tiers of the suite such as suite/small (default: peak-pricing signal-tracking"
              + " depot-v2g valley-filling).")
  private List<String> cases = new ArrayList<>();

  @Option(names = "--refine", paramLabel = "K", description = CaseOptions.REFINE_HELP)
  private int refine = 1;

  @Option(names = "--relax", description = CaseOptions.RELAX_HELP)
  private boolean relax;

  @Option(
      names = "--solvers",
      completionCandidates = Candidates.SolverNames.class,
      split = ",",
      paramLabel = "S",
      description = "The solvers (default: dual,cp,ipm,ecos).")
  private List<String> names = new ArrayList<>();

  @Mixin private SolverOptions options = new SolverOptions();

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "The most turns that a solver gets on a case (default: 9).")
  private int rounds = 9;

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description =
          "About how long a solver may warm up on a case, and again how long its turns may take"
              + " (default: 10).")
  private double budgetSeconds = 10;

  @Option(names = "--no-cold", description = "Do not time cold starts.")
  private boolean noCold;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Bench bench = new Bench(rounds, budgetSeconds);
    List<String> chosen =
        cases.isEmpty() ? DEFAULT_CASES : cases.stream().flatMap(BenchCommand::expand).toList();
    List<Solver> solvers =
        SolverOptions.named(names.isEmpty() ? List.of("dual", "cp", "ipm", "ecos") : names);
    options.assignments().forEach(assignment -> assignment.requireCaseAmong(chosen));
    // Bad input is refused before anything is timed.
    List<Problem> problems = chosen.stream().map(this::load).toList();
    List<List<Contender>> entrants = chosen.stream().map(c -> entrants(c, solvers)).toList();

    List<List<BenchResult.CaseTiming>> results = new ArrayList<>();
    boolean passes = true;
    for (String name : chosen) {
      int index = results.size();
      List<Measurement> warm =
          bench.time(problems.get(index), entrants.get(index), stage -> progress(name, stage));
      List<BenchResult.CaseTiming> timings = new ArrayList<>();
      for (Measurement measurement : warm) {
        Settings settings = entrants.get(index).get(timings.size()).settings();
        ColdStart cold = coldStart(name, measurement, settings).orElse(ColdStart.NONE);
        timings.add(BenchResult.CaseTiming.of(name, measurement, warm, cold));
      }
      results.add(timings);
      passes &= warm.stream().anyMatch(Measurement::certified);
    }
    output.print(BenchResult.of(options.common().tolerance(), refine, results));
    return passes ? Exit.OK : Exit.FAILED;
  }

  /** A tier of the suite stands for its instances, unless a file or folder has its name. */
  private static Stream<String> expand(String name) {
    if (!Suite.claims(name) || Files.exists(TextFile.path(name))) {
      return Stream.of(name);
    }
    try {
      return Suite.instances(name).stream().map(Suite::unshadowed);
    } catch (InputException e) {
      throw e.in(name);
    }
  }

  private Problem load(String name) {
    Case loaded = Cases.load(name, refine, Map.of(), relax);
    if (loaded.problem() instanceof ConicProgram || loaded.sessionLog().isPresent()) {
      loaded.notes().forEach(output.terminal()::note);
    }
    return loaded.problem();
  }

  private List<Contender> entrants(String name, List<Solver> solvers) {
    Settings given = options.common();
    Settings limited =
        Double.isFinite(given.timeLimitSeconds())
            ? given
            : given.withTimeLimitSeconds(LIMIT_SECONDS);
    List<Assignment> assignments =
        options.assignments().stream().flatMap(a -> a.forCase(name).stream()).toList();
    return solvers.stream()
        .map(
            solver ->
                new Contender(solver, Assignment.apply(assignments, limited, solver, solvers)))
        .toList();
  }

  /** A solver in a process of its own is always cold, and a long run hardly differs from warm. */
  private Optional<ColdStart> coldStart(String name, Measurement measurement, Settings settings)
      throws IOException, InterruptedException {
    boolean wasWarm =
        measurement.warmth() == Warmth.SETTLED || measurement.warmth() == Warmth.UNSETTLED;
    if (noCold || measurement.runs() == 0 || !wasWarm) {
      return Optional.empty();
    }
    progress(name, "cold start of " + measurement.solver());
    List<String> command = new ArrayList<>(List.of(Main.class.getName(), "solve", "--json"));
    command.add("--solver=" + measurement.solver());
    command.add("--refine=" + refine);
    if (relax) {
      command.add("--relax");
    }
    command.add("--tolerance=" + settings.tolerance());
    command.add("--time-limit=" + settings.timeLimitSeconds());
    settings.maxIterations().ifPresent(count -> command.add("--max-iterations=" + count));
    settings.options().forEach((option, value) -> command.add("--set=" + option + "=" + value));
    settings
        .memoryLimitBytes()
        .ifPresent(bytes -> command.add("--memory-limit=" + (bytes >> 20) + "M"));
    Registry.shared().registered().forEach(path -> command.add("--register=" + path));
    command.addAll(List.of("--", name));
    return ColdStart.measure(command, budgetSeconds);
  }

  private void progress(String name, String stage) {
    output.terminal().progress(name + ": " + stage);
  }
}
