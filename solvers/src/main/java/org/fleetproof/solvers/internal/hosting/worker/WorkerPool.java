package org.fleetproof.solvers.internal.hosting.worker;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Function;
import org.fleetproof.solvers.internal.hosting.process.Ended;

/** Keeps idle child JVMs, so that the next solve starts at once and on compiled code. */
final class WorkerPool {
  /** Enough for a study with a thread on each core. */
  private static final int MOST_IDLE = Runtime.getRuntime().availableProcessors() + 2;

  /** The last used comes first, since it is the warmest. */
  private static final Deque<Worker> IDLE = new ArrayDeque<>();

  private WorkerPool() {}

  /** Lends a worker to a task, and keeps it unless the task throws or closes it. */
  static <T> T lend(Launch launch, Function<Worker, T> task) {
    Worker worker = take(launch);
    boolean sound = false;
    try {
      T result = task.apply(worker);
      sound = worker.isAlive();
      return result;
    } finally {
      (sound ? keep(worker) : Optional.of(worker)).ifPresent(Worker::close);
    }
  }

  private static Worker take(Launch launch) {
    for (Optional<Worker> idle = idle(launch); idle.isPresent(); idle = idle(launch)) {
      if (idle.get().isAlive()) {
        return idle.get();
      }
      idle.get().close();
    }
    try {
      return Worker.start(launch);
    } catch (IOException e) {
      throw Ended.inError("its JVM could not be started: " + e);
    }
  }

  private static synchronized Optional<Worker> idle(Launch launch) {
    Optional<Worker> found = IDLE.stream().filter(worker -> worker.suits(launch)).findFirst();
    found.ifPresent(IDLE::remove);
    return found;
  }

  /** Gives the worker that has to make room, if any. */
  private static synchronized Optional<Worker> keep(Worker worker) {
    IDLE.addFirst(worker);
    return IDLE.size() > MOST_IDLE ? Optional.of(IDLE.removeLast()) : Optional.empty();
  }
}
