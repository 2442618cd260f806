package org.fleetproof.solvers.internal.hosting.worker;

import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Admission;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.jspecify.annotations.Nullable;

/**
 * The child JVM's work: it answers the parent's questions, one at a time, until the parent goes.
 */
public final class WorkerLoop {
  /** Starts a solve's clock, which only the root package can do. */
  public interface Contexts {
    SolveContext start(Problem problem, Settings settings, Monitor monitor);
  }

  private final Link link;
  private final Contexts contexts;
  private final Map<String, Solver> solvers = new HashMap<>();
  private @Nullable Problem problem;

  private WorkerLoop(Link link, Contexts contexts) {
    this.link = link;
    this.contexts = contexts;
  }

  /** Ends only by throwing, when the parent has gone. */
  public static void run(String socket, Contexts contexts) throws IOException {
    try (Link link = new Link(SocketChannel.open(UnixDomainSocketAddress.of(socket)), 0)) {
      WorkerLoop loop = new WorkerLoop(link, contexts);
      while (true) {
        Message reply = loop.replyTo(link.receive(() -> {}));
        // A solver may have left the flag set, which would turn each wait into a spin.
        Thread.interrupted();
        link.send(reply, () -> {});
      }
    }
  }

  private Message replyTo(Message question) {
    try {
      return new Message.Reply(answer(question));
    } catch (InputException e) {
      return new Message.BadInput(String.valueOf(e.getMessage()));
    } catch (Throwable e) {
      return new Message.Fault(describe(e));
    }
  }

  private @Nullable Serializable answer(Message question)
      throws IOException, ReflectiveOperationException {
    if (question instanceof Message.Describe asked) {
      return Description.of(solver(asked.solver()));
    }
    if (question instanceof Message.Supports asked) {
      Problem held = problem(asked.problem());
      return Admission.whyUnsupported(solver(asked.solver()), held).orElse(null);
    }
    return question instanceof Message.Solve asked ? solve(asked) : JvmState.here();
  }

  private static String describe(Throwable thrown) {
    boolean wrapped =
        thrown instanceof InvocationTargetException
            || thrown instanceof ExceptionInInitializerError;
    Throwable cause = wrapped ? Objects.requireNonNullElse(thrown.getCause(), thrown) : thrown;
    return cause instanceof OutOfMemoryError ? "it ran out of memory" : "it threw " + cause;
  }

  private Solver solver(String className) throws ReflectiveOperationException {
    Solver solver = solvers.get(className);
    if (solver == null) {
      solver = Class.forName(className).asSubclass(Solver.class).getConstructor().newInstance();
      solvers.put(className, solver);
    }
    return solver;
  }

  /** The question's problem, or the last one if it holds none. */
  private Problem problem(@Nullable ProblemCopy copy) {
    if (copy != null) {
      // Frees the last one first.
      problem = null;
      problem = built(copy::problem);
    }
    return Objects.requireNonNull(problem);
  }

  /** The parent built this problem, so a refusal here is for want of heap, and no bad input. */
  private static Problem built(Supplier<Problem> builder) {
    try {
      return builder.get();
    } catch (InputException e) {
      OutOfMemoryError shortage = new OutOfMemoryError();
      shortage.initCause(e);
      throw shortage;
    }
  }

  private Answer solve(Message.Solve question) throws IOException, ReflectiveOperationException {
    Problem asked = problem(question.problem());
    Solver solver = solver(question.solver());
    Monitor monitor = question.monitored() ? new ProgressRelay(link) : Monitor.NONE;
    // Also where a solver loads its native code, which is no part of its time.
    Optional<String> unsupported = Admission.whyUnsupported(solver, asked);
    if (unsupported.isPresent()) {
      return Answer.of(Status.UNSUPPORTED).withMessage(unsupported.get()).withOwnSeconds(0);
    }
    if (solver.readsMatrix()) {
      built(asked::program);
    }
    link.send(new Message.Started(), () -> {});
    SolveContext context = contexts.start(asked, question.settings(), monitor);
    Answer answer = Admission.solve(solver, asked, context);
    answer = answer.withOwnSeconds(answer.ownSeconds().orElse(context.seconds()));
    boolean unexplained = answer.status() == Status.LIMIT && answer.message().isEmpty();
    return unexplained ? answer.withMessage(context.stopReason()) : answer;
  }
}
