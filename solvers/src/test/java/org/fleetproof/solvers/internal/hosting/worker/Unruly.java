package org.fleetproof.solvers.internal.hosting.worker;

import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;

/** A plug-in that does as its option says. Its message is the number of its process. */
public final class Unruly implements Solver {
  private final List<Object> hoard = new ArrayList<>();

  @Override
  public String name() {
    return "unruly";
  }

  @Override
  public Map<String, String> options() {
    return Map.of("act", "What to do.", "number", "Any number.");
  }

  @Override
  public boolean readsMatrix() {
    return false;
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    context.option("number", 0);
    String act = context.settings().options().getOrDefault("act", "");
    System.out.println("noise on standard output");
    long iteration = 0;
    while (!act.isEmpty() && step(act, iteration, context)) {
      iteration++;
    }
    Answer answer = context.settings().warmStart().orElse(Answer.of(Status.LIMIT));
    answer =
        context.certifies(answer.withStatus(Status.OPTIMAL))
            ? answer.withStatus(Status.OPTIMAL)
            : answer;
    return answer
        .withIterations(iteration)
        .withMessage(act.isEmpty() ? Long.toString(ProcessHandle.current().pid()) : "");
  }

  private boolean step(String act, long iteration, SolveContext context) {
    switch (act) {
      case "hang" -> LockSupport.park();
      case "exit" -> System.exit(9);
      case "throw" -> throw new IllegalStateException("a bug");
      case "flood" -> System.err.println("x".repeat(1 << 16));
      case "heap" -> hoard.add(new long[1 << 17]);
      case "native" -> hoard.add(ByteBuffer.allocateDirect(1 << 20));
      case "crash" -> writeToAddressZero();
      case "deaf" -> context.proceed(iteration, () -> Answer.of(Status.LIMIT));
      default -> {
        return context.proceed(
            iteration, () -> Answer.of(Status.LIMIT).withX(new double[] {(double) iteration}));
      }
    }
    return true;
  }

  private static void writeToAddressZero() {
    try {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      unsafe.getMethod("putLong", long.class, long.class).invoke(instance.get(null), 0L, 0L);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no way to crash", e);
    }
  }
}
