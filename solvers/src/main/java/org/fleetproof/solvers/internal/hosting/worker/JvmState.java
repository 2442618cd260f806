package org.fleetproof.solvers.internal.hosting.worker;

import java.io.Serializable;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import javax.management.JMException;
import javax.management.ObjectName;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.hosting.process.Proc;

/**
 * How far a JVM is with the work that slows it while it is new: compiling, and growing its heap.
 *
 * @param process the JVM's process id
 * @param compilerSeconds how long it has compiled, which counts a method only once it is done
 * @param compiling whether it is compiling now, or has methods waiting
 * @param kernelSeconds the time that the solving thread has spent in the operating system
 * @param memoryBytes the memory that it has touched; 0 except on Linux
 */
public record JvmState(
    long process, double compilerSeconds, boolean compiling, double kernelSeconds, long memoryBytes)
    implements Serializable {
  /** Less growth than this is the JVM's own bookkeeping. */
  private static final long LEAST_GROWTH_BYTES = 1 << 20;

  /** That of the JVM in which the solver's next solve will run. */
  public static JvmState of(Solver solver, Problem problem, Settings settings) {
    return solver instanceof IsolatedSolver isolated ? isolated.state(problem, settings) : here();
  }

  /**
   * The seconds of such work since an earlier state. The first write to each page of a grown heap
   * traps into the kernel, which can make a quick solve several times slower. While memory does not
   * grow, time in the kernel is the solver's own.
   */
  public double workSince(JvmState earlier) {
    boolean grew = memoryBytes - earlier.memoryBytes > LEAST_GROWTH_BYTES;
    return compilerSeconds
        - earlier.compilerSeconds
        + (grew ? Math.max(0, kernelSeconds - earlier.kernelSeconds) : 0);
  }

  static JvmState here() {
    long process = ProcessHandle.current().pid();
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    boolean timed = compiler != null && compiler.isCompilationTimeMonitoringSupported();
    return new JvmState(
        process,
        timed ? compiler.getTotalCompilationTime() * 1e-3 : 0,
        hasWork(),
        ownKernelSeconds(),
        Proc.memoryBytes(process));
  }

  private static double ownKernelSeconds() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return threads.isCurrentThreadCpuTimeSupported()
        ? (threads.getCurrentThreadCpuTime() - threads.getCurrentThreadUserTime()) * 1e-9
        : 0;
  }

  /** HotSpot lists each such method as Class::name. Other JVMs do not say. */
  private static boolean hasWork() {
    try {
      ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
      return String.valueOf(
              ManagementFactory.getPlatformMBeanServer()
                  .invoke(commands, "compilerQueue", null, null))
          .contains("::");
    } catch (JMException e) {
      return false;
    }
  }
}
