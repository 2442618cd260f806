package org.fleetproof.compare.study.slurm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.plan.Plan;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.compare.study.store.Store;
import org.fleetproof.formats.files.AtomicFile;

/**
 * Submits a study's shards as a job array, waits, and submits again those that still lack results.
 * The tasks and this process share nothing but the store.
 */
public final class SlurmStudy {
  /** One round may be lost to a node or a cancellation. After two, something else is wrong. */
  private static final int MOST_FRUITLESS_ROUNDS = 2;

  /** Questions to the controller begin soon, for short studies, and thin out to spare it. */
  private static final long FIRST_PAUSE_MILLIS = 500;

  private static final long LONGEST_PAUSE_MILLIS = 30_000;

  /**
   * What to submit.
   *
   * @param command runs the study on the same store, once {@code --shard} is added
   * @param sbatchOptions the user's
   */
  public record Request(int shards, List<String> command, List<String> sbatchOptions) {}

  private final Plan plan;
  private final Store store;
  private final Request request;
  private final SbatchOptions options;
  private final Terminal terminal;
  private final Scheduler scheduler = new Scheduler();

  public SlurmStudy(Plan plan, Store store, Request request, Terminal terminal) {
    this.plan = plan;
    this.store = store;
    this.request = request;
    options = new SbatchOptions(request.sbatchOptions(), System.getenv());
    this.terminal = terminal;
  }

  /** Where the tasks' output goes. */
  public Path logFolder() {
    return store.folder().toAbsolutePath().resolve("slurm");
  }

  /** Returns, when nothing is missing or nothing more gets done, how many runs the tasks did. */
  public int run() throws IOException, InterruptedException {
    List<PlannedRun> open =
        plan.runs().stream().filter(run -> store.answer(run.key()).isEmpty()).toList();
    int wanted = open.size();
    int fruitless = 0;
    while (!open.isEmpty() && fruitless < MOST_FRUITLESS_ROUNDS) {
      runRound(open);
      List<PlannedRun> left = open.stream().filter(this::isWorthRetrying).toList();
      fruitless = left.size() < open.size() ? 0 : fruitless + 1;
      open = left;
    }
    return wanted - open.size();
  }

  /** A crash may be the node's doing. A solver that declined would decline again. */
  private boolean isWorthRetrying(PlannedRun run) {
    return store.find(run.key()).map(RunRecord::crashed).orElse(true);
  }

  private void runRound(List<PlannedRun> open) throws IOException, InterruptedException {
    Path script = logFolder().resolve("task.sh");
    AtomicFile.write(script, TaskScript.TEXT);
    int[] shards =
        open.stream().mapToInt(plan.shardOf(request.shards())).distinct().sorted().toArray();
    List<String> arguments = new ArrayList<>(options.of(shards, logFolder()));
    arguments.add(script.toString());
    arguments.addAll(TaskScript.arguments(request.shards(), request.command()));
    Scheduler.Job job = scheduler.submit(arguments);
    Thread onCtrlC = new Thread(() -> scheduler.cancel(job));
    Runtime.getRuntime().addShutdownHook(onCtrlC);
    try {
      terminal.note(
          "Submitted job "
              + job.id()
              + ": shards "
              + options.array(shards)
              + " of "
              + request.shards()
              + ", for "
              + Text.count(open.size())
              + " runs.");
      await(job);
    } finally {
      dismiss(onCtrlC);
    }
  }

  private static void dismiss(Thread hook) throws InterruptedException {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook cancelled the job, and no further one may be submitted before the JVM halts.
      Thread.sleep(Long.MAX_VALUE);
    }
  }

  /** Ascending numbers as sbatch takes them: "1-3,7". */
  static String ranges(int[] numbers) {
    StringJoiner ranges = new StringJoiner(",");
    int first = 0;
    for (int last = 0; last < numbers.length; last++) {
      if (last + 1 == numbers.length || numbers[last + 1] > numbers[last] + 1) {
        ranges.add(numbers[first] + (last > first ? "-" + numbers[last] : ""));
        first = last + 1;
      }
    }
    return ranges.toString();
  }

  private void await(Scheduler.Job job) throws IOException, InterruptedException {
    OptionalLong left;
    long pause = FIRST_PAUSE_MILLIS;
    do {
      Thread.sleep(pause);
      pause = Math.min(LONGEST_PAUSE_MILLIS, pause + pause / 8);
      left = scheduler.tasksLeft(job);
      left.ifPresent(
          tasks -> terminal.progress("job " + job.id() + ": " + tasks + " tasks wait or run"));
    } while (left.orElse(1) > 0);
  }
}
