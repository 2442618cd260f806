package org.fleetproof.solvers;

import org.fleetproof.solvers.internal.hosting.worker.WorkerLoop;

/** The entry point of a child JVM. */
final class WorkerMain {
  private WorkerMain() {}

  /** Takes the path of the parent's socket. */
  public static void main(String[] args) {
    try {
      WorkerLoop.run(args[0], SolveContext::new);
    } catch (Throwable e) {
      System.err.println(e);
    } finally {
      // A solver's threads and shutdown hooks must not keep the process alive.
      Runtime.getRuntime().halt(1);
    }
  }
}
