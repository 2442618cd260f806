package org.fleetproof.solvers.internal.hosting.worker;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.internal.hosting.process.Child;
import org.fleetproof.solvers.internal.hosting.process.Ended;
import org.fleetproof.solvers.internal.hosting.process.Limits;
import org.fleetproof.solvers.internal.hosting.process.NativeAccess;
import org.fleetproof.solvers.internal.hosting.process.Scratch;
import org.fleetproof.solvers.internal.hosting.process.Watchdog;
import org.jspecify.annotations.Nullable;

/**
 * A child JVM, as its parent sees it. A method that throws {@link Ended} leaves it fit only to
 * close.
 */
final class Worker implements AutoCloseable {
  /** For all but solving: starting Java, loading a library, assembling the matrix. */
  private static final double PATIENCE_SECONDS = 60;

  /** The shortest limit on a socket's path among the systems that Java runs on. */
  private static final int SOCKET_PATH_BYTES = 100;

  private static final long CONNECT_POLL_MILLIS = 5;

  /** From a closed socket to the exit code, which a crashing JVM gives only after its report. */
  private static final long EXIT_MILLIS = 3000;

  private final Launch launch;
  private final Scratch scratch;
  private final Child child;
  private @Nullable Link link;
  private boolean closed;
  private Watchdog watchdog;
  private WeakReference<@Nullable Problem> held = new WeakReference<>(null);

  private Worker(Launch launch, Scratch scratch, Child child) {
    this.launch = launch;
    this.scratch = scratch;
    this.child = child;
    watchdog = patientWatchdog(0);
  }

  static Worker start(Launch launch) throws IOException {
    Scratch scratch = Scratch.create();
    Worker worker = null;
    try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      Path socket = bind(server, scratch.folder().resolve("s"));
      try {
        Child child =
            Child.start(
                launch.command(scratch.folder(), socket), Path.of("").toAbsolutePath(), scratch);
        worker = new Worker(launch, scratch, child);
        worker.link = new Link(worker.accept(server), Watchdog.POLL_MILLIS);
        return worker;
      } finally {
        Files.deleteIfExists(socket);
      }
    } catch (IOException | RuntimeException e) {
      if (worker != null) {
        worker.close();
      }
      scratch.close();
      throw e;
    }
  }

  /** Where the temporary folder's path is too long, Java picks a place. */
  private static Path bind(ServerSocketChannel server, Path wish) throws IOException {
    boolean fits = wish.toString().getBytes(StandardCharsets.UTF_8).length <= SOCKET_PATH_BYTES;
    server.bind(fits ? UnixDomainSocketAddress.of(wish) : null).configureBlocking(false);
    return ((UnixDomainSocketAddress) server.getLocalAddress()).getPath();
  }

  private SocketChannel accept(ServerSocketChannel server) throws IOException {
    SocketChannel channel;
    while ((channel = server.accept()) == null) {
      if (child.awaitExit(CONNECT_POLL_MILLIS)) {
        throw lost();
      }
      watchdog.check();
    }
    return channel;
  }

  boolean suits(Launch wanted) {
    return launch.equals(wanted);
  }

  /** A killed process looks alive until Java has reaped it, so closing counts by itself. */
  boolean isAlive() {
    return !closed && child.isAlive();
  }

  Description describe(String className) {
    watchdog = patientWatchdog(0);
    return value(ask(new Message.Describe(className)), Description.class).orElseThrow();
  }

  JvmState state() {
    watchdog = patientWatchdog(0);
    return value(ask(new Message.State()), JvmState.class).orElseThrow();
  }

  Optional<String> whyUnsupported(String className, Problem problem) {
    watchdog = patientWatchdog(0);
    return value(ask(new Message.Supports(className, unlessHeld(problem))), String.class);
  }

  /** Takes settings that have both limits. An answer made here closes this worker. */
  Answer solve(String className, Problem problem, Settings settings, Monitor monitor) {
    watchdog = patientWatchdog(settings.timeLimitSeconds());
    Message reply =
        ask(
            new Message.Solve(
                className, unlessHeld(problem), settings, !monitor.equals(Monitor.NONE)));
    if (reply instanceof Message.Started) {
      watchdog = new Watchdog(child, settings, monitor);
      try {
        reply = follow();
      } catch (Ended e) {
        Answer answer =
            e.answer().withIterations(watchdog.iteration()).withOwnSeconds(watchdog.seconds());
        close();
        return answer;
      }
    }
    return value(reply, Answer.class).orElseThrow();
  }

  /** Relays progress until the answer comes. */
  private Message follow() {
    Supplier<Answer> current =
        () -> {
          watchdog.resume();
          return value(ask(new Message.Point()), Answer.class).orElseThrow();
        };
    Message reply = receive();
    while (reply instanceof Message.Progress progress) {
      boolean wanted = watchdog.report(progress.iteration(), progress.seconds(), current);
      watchdog.check();
      reply = ask(new Message.Proceed(wanted));
    }
    return reply;
  }

  private static <T> Optional<T> value(Message reply, Class<T> type) {
    return Optional.ofNullable(((Message.Reply) reply).value()).map(type::cast);
  }

  /** A problem is sent only if it is not the one that the child holds. */
  @SuppressWarnings("ReferenceEquality")
  private @Nullable ProblemCopy unlessHeld(Problem problem) {
    if (held.get() == problem) {
      return null;
    }
    ProblemCopy copy = ProblemCopy.of(problem);
    held = new WeakReference<>(problem);
    return copy;
  }

  private Watchdog patientWatchdog(double limitSeconds) {
    Settings patience =
        Settings.defaults()
            .withMemoryLimitBytes(launch.memoryBytes())
            .withTimeLimitSeconds(Math.max(PATIENCE_SECONDS, limitSeconds));
    return new Watchdog(child, patience, Monitor.NONE);
  }

  private Message ask(Message question) {
    try {
      Objects.requireNonNull(link).send(question, watchdog::check);
    } catch (IOException e) {
      throw lost();
    }
    return receive();
  }

  private Message receive() {
    Message message;
    try {
      message = Objects.requireNonNull(link).receive(watchdog::check);
    } catch (IOException e) {
      throw lost();
    }
    if (message instanceof Message.BadInput bad) {
      throw new InputException(bad.reason());
    }
    if (message instanceof Message.Fault fault) {
      throw Ended.inError(fault.reason());
    }
    return message;
  }

  private Ended lost() {
    child.awaitExit(EXIT_MILLIS);
    String obituary = child.obituary();
    if (obituary.toLowerCase(Locale.ROOT).contains("msvcp140.dll")) {
      return Ended.inError(obituary + ". " + NativeAccess.WINDOWS_ADVICE);
    }
    return Ended.inError(
        obituary.contains("java.lang.OutOfMemoryError")
            ? "it ran out of memory under the limit of " + Limits.size(launch.memoryBytes())
            : obituary);
  }

  @Override
  public void close() {
    closed = true;
    child.close();
    try {
      if (link != null) {
        link.close();
      }
    } catch (IOException e) {
      // The other end is dead, and nothing was waiting to be sent.
    }
    scratch.close();
  }
}
