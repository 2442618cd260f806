package org.fleetproof.compare.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.fleetproof.compare.output.Machine;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.Observation;
import org.fleetproof.compare.study.output.Records;
import org.fleetproof.compare.study.output.StudyFiles;
import org.fleetproof.compare.study.output.StudyResult;
import org.fleetproof.compare.study.plan.Plan;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.plan.Shard;
import org.fleetproof.compare.study.plan.Study;
import org.fleetproof.compare.study.run.Runner;
import org.fleetproof.compare.study.slurm.SlurmStudy;
import org.fleetproof.compare.study.store.Store;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.model.InputException;
import org.fleetproof.solvers.Solvers;
import org.fleetproof.solvers.internal.hosting.registry.Registry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "study",
    description =
        "Run cases, variations, solvers and tolerances against each other. Run it again to resume.",
    footer = {"%nExample:", "  fleetproof study examples/studies/solvers.json --out results"})
final class StudyCommand implements Callable<Integer> {
  /** Each task starts and warms up a JVM, so more pay only for a large study. */
  private static final int DEFAULT_TASKS = 16;

  private static final int MOST_JOBS = 1024;
  private static final int MISSING_SHOWN = 5;

  @Parameters(index = "0", paramLabel = "FILE", description = "The study file.")
  private Path file = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the results there as an HTML report, JSON, CSV, Markdown and LaTeX.")
  private @Nullable Path out;

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Keep finished runs there (default: NAME.runs beside NAME.json).")
  private @Nullable Path storeFolder;

  @Option(names = "--fresh", description = "Forget this study's finished runs first.")
  private boolean fresh;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Do N runs side by side, which disturbs their times (default: 1).")
  private int jobs = 1;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Do only the I-th of N equal parts, counted from 1.")
  private @Nullable String shard;

  @Option(
      names = "--merge",
      arity = "0..*",
      paramLabel = "DIR",
      description = "Run nothing: add the runs in these stores, if any, and report.")
  private @Nullable List<Path> merge;

  @Option(
      names = "--slurm",
      description = "Run the shards as a Slurm job array, wait, and submit again what is missing.")
  private boolean slurm;

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description = "The number of shards for --slurm (default: " + DEFAULT_TASKS + ").")
  private @Nullable Integer tasks;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "Pass an option to sbatch, as in --sbatch=--time=30. May be repeated.")
  private List<String> sbatchOptions = new ArrayList<>();

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    checkOptions();
    Optional<Shard> part = Optional.ofNullable(shard).map(Shard::parse);
    Plan plan = Plan.of(Study.read(file, Solvers.all()), output.terminal()::note);
    Store store = new Store(storeFolder != null ? storeFolder : Study.beside(file, ".runs"));

    List<PlannedRun> runs = part.map(plan::runsOf).orElse(plan.runs());
    if (fresh) {
      runs.forEach(run -> store.forget(run.key()));
    }
    if (merge != null) {
      return gather(plan, store, merge.stream().map(StudyCommand::existing).toList(), 0);
    }
    if (slurm) {
      SlurmStudy cluster = new SlurmStudy(plan, store, request(plan, store), output.terminal());
      int exitCode = gather(plan, store, List.of(), cluster.run());
      if (exitCode != Exit.OK) {
        output.terminal().note("The tasks' logs are in " + cluster.logFolder() + ".");
      }
      return exitCode;
    }
    Runner.Done done = Runner.run(plan.study(), runs, store, jobs, output.terminal()::progress);
    return finish(
        plan, done.observations(), StudyResult.of(done.observations(), done.ran(), 0, store));
  }

  /** Copies the plan's results from the other stores into this one, and reports what it holds. */
  private int gather(Plan plan, Store store, List<Store> others, int ran) {
    List<Observation> found = new ArrayList<>();
    List<PlannedRun> missing = new ArrayList<>();
    for (PlannedRun run : plan.runs()) {
      for (Store other : others) {
        other.find(run.key()).ifPresent(result -> store.save(run.key(), run.label(), result));
      }
      store
          .find(run.key())
          .ifPresentOrElse(
              result -> found.add(new Observation(run, result)), () -> missing.add(run));
    }
    if (!missing.isEmpty()) {
      noteMissing(missing, output.terminal());
    }
    return finish(plan, found, StudyResult.of(found, ran, missing.size(), store));
  }

  private static void noteMissing(List<PlannedRun> missing, Terminal terminal) {
    terminal.note(
        "There is no analysis while runs are missing. Do their shards, or run the study without"
            + " --merge. Missing:");
    missing.stream()
        .limit(MISSING_SHOWN)
        .forEach(run -> terminal.note("  " + run.label() + ", repeat " + run.repeat()));
    if (missing.size() > MISSING_SHOWN) {
      terminal.note("  and " + Text.count(missing.size() - MISSING_SHOWN) + " more");
    }
  }

  /**
   * Prints the counts, with the analysis if the study is whole. A crashed or missing run fails it.
   */
  private int finish(Plan plan, List<Observation> found, StudyResult counts) {
    if (shard != null || counts.missing() > 0) {
      output.print(counts);
    } else {
      Records records = Records.of(Analysis.of(plan.study(), found));
      output.print(counts.with(records, out == null ? List.of() : StudyFiles.write(records, out)));
    }
    return counts.crashed() + counts.missing() > 0 ? Exit.FAILED : Exit.OK;
  }

  private void checkOptions() {
    refuseIf(
        Stream.of(shard != null, merge != null, slurm).filter(given -> given).count() > 1,
        "give only one of --shard, --merge and --slurm.");
    refuseIf(
        fresh && merge != null,
        "--fresh would forget the runs that --merge is to report. Leave it out.");
    refuseIf(
        shard != null && out != null,
        "a shard has no analysis to write. Give --out with --merge, once all shards are done.");
    refuseIf(
        !slurm && (tasks != null || !sbatchOptions.isEmpty()),
        "--tasks and --sbatch go with --slurm. Add it.");
    refuseIf(
        jobs < 1 || jobs > MOST_JOBS,
        "--jobs is " + jobs + ". Give a number from 1 to " + MOST_JOBS + ".");
    refuseIf(tasks != null && tasks < 1, "--tasks is " + tasks + ". Give 1 or more.");
    if (out != null) {
      AtomicFile.requireFolder(out);
    }
    for (String option : sbatchOptions) {
      // sbatch would take a bare word for the script.
      refuseIf(
          !option.startsWith("-"),
          "--sbatch takes an option with its value in one word, as in --sbatch=--partition=short.");
    }
  }

  private static void refuseIf(boolean wrong, String message) {
    if (wrong) {
      throw new InputException(message);
    }
  }

  private static Store existing(Path folder) {
    refuseIf(
        !Files.isDirectory(folder),
        "--merge " + folder + ": there is no such folder. Name a shard's store.");
    return new Store(folder);
  }

  private SlurmStudy.Request request(Plan plan, Store store) {
    List<String> words = new ArrayList<>();
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("(?s)--(add-|enable-).*"))
        .forEach(words::add);
    words.addAll(List.of(Main.class.getName(), "study", file.toAbsolutePath().toString()));
    words.addAll(List.of("--store=" + store.folder().toAbsolutePath(), "--jobs=" + jobs));
    Registry.shared().registered().forEach(path -> words.add("--register=" + path));
    List<String> command = Machine.javaCommand(words);
    List<String> options = new ArrayList<>(List.of("--cpus-per-task=" + jobs));
    options.addAll(sbatchOptions);
    return new SlurmStudy.Request(
        Math.min(plan.cells(), tasks != null ? tasks : DEFAULT_TASKS), command, options);
  }
}
