package org.fleetproof.solvers.internal.hosting.outside;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.internal.hosting.process.Child;
import org.fleetproof.solvers.internal.hosting.process.Ended;
import org.fleetproof.solvers.internal.hosting.process.Programs;
import org.fleetproof.solvers.internal.hosting.process.Scratch;
import org.fleetproof.solvers.internal.hosting.process.Watchdog;

/**
 * Whether a registered command can run here.
 *
 * @param obstacle why not, and what to do about it
 * @param version the last line that its probe printed
 */
record Probe(Optional<String> obstacle, String version) {
  /** An interpreter may need many seconds to load its packages from a cold network disk. */
  private static final Settings PATIENCE = Settings.defaults().withTimeLimitSeconds(60);

  static Probe of(Registration registration) {
    try {
      locate(registration.command(), registration.folder());
      return new Probe(Optional.empty(), registration.probe().isEmpty() ? "" : run(registration));
    } catch (Ended e) {
      return failed(registration, e.reason());
    } catch (IOException e) {
      return failed(registration, "it could not be started: " + e);
    }
  }

  /** The command with the full path of its program. Throws {@link Ended} if there is none. */
  static List<String> locate(List<String> command, Path folder) {
    String name = command.get(0);
    Path program =
        Programs.find(name, folder)
            .orElseThrow(
                () ->
                    Ended.inError(
                        name.contains("/")
                            ? "there is no program " + name + " that may be run"
                            : name + " is not on the PATH"));
    return Stream.concat(Stream.of(program.toString()), command.stream().skip(1)).toList();
  }

  private static String run(Registration registration) throws IOException {
    List<String> command = locate(registration.probe(), registration.folder());
    try (Scratch scratch = Scratch.create();
        Child child = Child.start(command, registration.folder(), scratch)) {
      Watchdog watchdog = new Watchdog(child, PATIENCE, Monitor.NONE);
      while (!child.awaitExit(Watchdog.POLL_MILLIS)) {
        watchdog.check();
      }
      if (!child.succeeded()) {
        throw Ended.inError("its probe failed: " + child.obituary());
      }
      return child.lastLines().stream().reduce("", (earlier, later) -> later);
    }
  }

  private static Probe failed(Registration registration, String reason) {
    String advice = registration.install().isEmpty() ? "" : ". " + registration.install();
    return new Probe(Optional.of(reason + advice), "");
  }
}
