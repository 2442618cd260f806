package org.fleetproof.solvers.internal.hosting.worker;

import java.util.Map;
import java.util.Objects;
import org.fleetproof.solvers.Solver;

/** What a solver says of itself. */
record Description(
    String name, String text, String version, Map<String, String> options, boolean readsMatrix) {
  static Description of(Solver solver) {
    return new Description(
        Objects.requireNonNull(solver.name(), "its name is null"),
        Objects.requireNonNull(solver.description(), "its description is null"),
        Objects.requireNonNull(solver.version(), "its version is null"),
        Objects.requireNonNull(solver.options(), "its options are null"),
        solver.readsMatrix());
  }

  static Description read(Message message) {
    return new Description(
        message.text(), message.text(), message.text(), message.pairs(), message.flag());
  }

  Message write(Message message) {
    return message.put(name).put(text).put(version).put(options).put(readsMatrix);
  }
}
