package org.fleetproof.compare.study.run;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Observation;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.plan.Study;
import org.fleetproof.compare.study.store.Claims;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.compare.study.store.Store;

/**
 * Does the runs that a store lacks, and saves each as it ends. A run that another process is doing
 * goes to the back of the queue, until it is in the store or its process has ended without it.
 */
public final class Runner {
  private static final long POLL_MILLIS = 50;

  /**
   * How a call ended.
   *
   * @param observations one for each run asked for, in that order
   * @param ran how many of them this call did itself
   */
  public record Done(List<Observation> observations, int ran) {}

  private final Study study;
  private final Store store;
  private final int jobs;
  private final Consumer<String> progress;
  private final Queue<PlannedRun> queue = new ConcurrentLinkedQueue<>();
  private final Map<String, RunRecord> results = new ConcurrentHashMap<>();
  private final Set<String> foundBusy = ConcurrentHashMap.newKeySet();
  private final AtomicInteger ran = new AtomicInteger();
  private final AtomicInteger settled = new AtomicInteger();
  private volatile boolean failed;

  private Runner(Study study, Store store, int jobs, Consumer<String> progress) {
    this.study = study;
    this.store = store;
    this.jobs = jobs;
    this.progress = progress;
  }

  /**
   * Returns when every one of the runs has a result.
   *
   * @param jobs how many to do side by side
   */
  public static Done run(
      Study study, List<PlannedRun> runs, Store store, int jobs, Consumer<String> progress)
      throws IOException, InterruptedException, ExecutionException {
    Runner runner = new Runner(study, store, jobs, progress);
    runner.queue.addAll(runs);
    ExecutorService workers = Executors.newFixedThreadPool(jobs);
    try (Claims claims = store.claims()) {
      Callable<Boolean> worker = () -> runner.work(claims, runs.size());
      for (Future<Boolean> ended : workers.invokeAll(Collections.nCopies(jobs, worker))) {
        ended.get();
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw e;
    } finally {
      workers.shutdownNow();
    }
    List<Observation> observations =
        runs.stream()
            .map(run -> new Observation(run, Objects.requireNonNull(runner.results.get(run.key()))))
            .toList();
    return new Done(observations, runner.ran.get());
  }

  private boolean work(Claims claims, int total) throws InterruptedException {
    Measurer measurer = new Measurer(study, jobs);
    try {
      for (PlannedRun run = queue.poll(); run != null && !failed; run = queue.poll()) {
        progress.accept(
            Text.count(settled.get()) + " of " + Text.count(total) + " runs done; " + run.label());
        if (isKnown(run) || tryToDo(run, claims, measurer)) {
          settled.incrementAndGet();
          continue;
        }
        if (!foundBusy.add(run.key())) {
          Thread.sleep(POLL_MILLIS);
        }
        queue.add(run);
      }
      return true;
    } catch (RuntimeException | Error e) {
      failed = true;
      throw e;
    }
  }

  private boolean isKnown(PlannedRun run) {
    if (!results.containsKey(run.key())) {
      store.answer(run.key()).ifPresent(result -> results.put(run.key(), result));
    }
    return results.containsKey(run.key());
  }

  /** Returns false if someone else is at it. */
  private boolean tryToDo(PlannedRun run, Claims claims, Measurer measurer)
      throws InterruptedException {
    try (Claims.KeyClaim claim = claims.tryClaim(run.key()).orElse(null)) {
      // Its last holder may have finished between our look and our claim.
      if (claim != null && !isKnown(run)) {
        RunRecord result = measurer.measure(run);
        stopIfEnding();
        results.put(run.key(), store.save(run.key(), run.label(), result));
        ran.incrementAndGet();
      }
      return claim != null;
    }
  }

  /** A solve that Ctrl-C or scancel cut short says nothing about the solver, and is not kept. */
  private static void stopIfEnding() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
    } catch (IllegalStateException shuttingDown) {
      Thread.sleep(Long.MAX_VALUE);
    }
  }
}
