package org.fleetproof.solvers.internal.hosting.worker;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.fleetproof.solvers.Solver;

/** What a solver says of itself. */
record Description(
    String name, String text, String version, Map<String, String> options, boolean readsMatrix)
    implements Serializable {
  static Description of(Solver solver) {
    return new Description(
        Objects.requireNonNull(solver.name(), "its name is null"),
        Objects.requireNonNull(solver.description(), "its description is null"),
        Objects.requireNonNull(solver.version(), "its version is null"),
        Collections.unmodifiableMap(
            new LinkedHashMap<>(Objects.requireNonNull(solver.options(), "its options are null"))),
        solver.readsMatrix());
  }
}
