package org.fleetproof.compare.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.fleetproof.compare.study.store.Fingerprint;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;

/**
 * {@code dual} under the name "plug-in", for a {@link Child}. It notes each solve in a journal, and
 * system properties make it stall or get worse.
 */
public final class PlugIn implements Solver {
  private static final AtomicInteger SOLVES = new AtomicInteger();

  @Override
  public String name() {
    return "plug-in";
  }

  @Override
  public boolean readsMatrix() {
    return false;
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    Path journal = Path.of(System.getProperty("journal"));
    String task = System.getenv("SLURM_ARRAY_JOB_ID") + "_" + System.getenv("SLURM_ARRAY_TASK_ID");
    append(journal, Fingerprint.of(problem).digest(false) + context.tolerance() + " " + task);
    // Of several processes that get this far, only the first stalls.
    if (SOLVES.incrementAndGet() == Integer.getInteger("stallAt", 0)
        && isFirstToStall(journal, task)) {
      while (!Files.exists(journal.resolveSibling("go"))) {
        LockSupport.parkNanos(10_000_000);
      }
    }
    Answer answer = Studies.altered(name(), (same, unchanged) -> unchanged).solve(problem, context);
    return Boolean.getBoolean("worse") ? Studies.dearer(problem, answer, 1e-4) : answer;
  }

  private static boolean isFirstToStall(Path journal, String task) {
    try {
      Files.writeString(journal.resolveSibling("stalled"), task, StandardOpenOption.CREATE_NEW);
      return true;
    } catch (IOException exists) {
      return false;
    }
  }

  private static void append(Path journal, String line) {
    try {
      Files.writeString(journal, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
