package org.fleetproof.solvers.internal.hosting.process;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A process and all that descend from it. Parentage loses a process whose parent has gone, so on
 * Linux two inherited things also count: the session, and a variable in the environment. A daemon
 * changes the first and a cleared environment the second, but an honest program rarely does both.
 */
final class ProcessTree {
  /** A process stuck in the kernel ignores even a kill, and must not hold us up. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** An orphan passes to process 1 or to some other ancestor of ours. */
  private static final Set<Long> FOSTER_PARENTS = ancestors();

  private final String variable;
  private final Map<Long, ProcessHandle> members = new LinkedHashMap<>();
  private Set<Long> strangers = new HashSet<>();
  private long session = -1;
  private long earliestTicks =
      Proc.of(ProcessHandle.current().pid()).map(Proc::startTicks).orElse(0L);

  /** Makes a tree of those whose environment holds a "name=value" that begins with this text. */
  ProcessTree(String variable) {
    this.variable = variable;
  }

  private static Set<Long> ancestors() {
    Set<Long> pids = new HashSet<>(List.of(1L));
    Optional<ProcessHandle> next = ProcessHandle.current().parent();
    while (next.isPresent() && pids.add(next.get().pid())) {
      next = next.get().parent();
    }
    return pids;
  }

  /** Names the first member. */
  synchronized void found(long pid) {
    session = pid;
    ProcessHandle.of(pid).ifPresent(founder -> members.put(pid, founder));
    earliestTicks = Proc.of(pid).map(Proc::startTicks).orElse(earliestTicks);
  }

  /** Drops members that have ended, and looks for new ones. */
  synchronized void refresh() {
    members.values().removeIf(member -> !isRunning(member));
    if (!Proc.AVAILABLE) {
      List.copyOf(members.values()).stream()
          .flatMap(ProcessHandle::descendants)
          .forEach(member -> members.put(member.pid(), member));
      return;
    }
    Set<Long> others = new HashSet<>();
    for (long pid : Proc.pids()) {
      if (members.containsKey(pid)) {
        continue;
      }
      if (!strangers.contains(pid) && Proc.of(pid).filter(this::belongs).isPresent()) {
        ProcessHandle.of(pid).ifPresent(member -> members.put(pid, member));
      } else {
        others.add(pid);
      }
    }
    strangers = others;
  }

  private boolean belongs(Proc process) {
    if (process.zombie()
        || process.startTicks() < earliestTicks
        || process.pid() == ProcessHandle.current().pid()) {
      return false;
    }
    return process.session() == session
        || members.containsKey(process.parent())
        || (FOSTER_PARENTS.contains(process.parent()) && process.inherited(variable));
  }

  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && Proc.of(process.pid()).filter(Proc::zombie).isEmpty();
  }

  /** The memory of the members last seen; 0 where the system does not tell. */
  synchronized long memoryBytes() {
    return Proc.AVAILABLE ? members.keySet().stream().mapToLong(Proc::memoryBytes).sum() : 0;
  }

  /** Kills every member, and those that they start meanwhile. */
  synchronized void end() {
    long start = System.nanoTime();
    do {
      strangers.clear();
      refresh();
      if (members.isEmpty()) {
        break;
      }
      members.values().forEach(ProcessHandle::destroyForcibly);
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
    } while (System.nanoTime() - start < PATIENCE_NANOS);
    // From here on the number may be given to another process.
    session = -1;
  }
}
