package org.fleetproof.solvers.library;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import java.util.Optional;
import org.fleetproof.model.InputException;
import org.fleetproof.solvers.internal.hosting.process.NativeAccess;

/** Finds out whether an optional library can run here. */
final class Libraries {
  private Libraries() {}

  static Optional<String> whyNoOjAlgo() {
    return whyAbsent("org.ojalgo.optimisation.Optimisation", "org.ojalgo:ojalgo");
  }

  /** Looks for the jar only, since unpacking the native code takes most of a second. */
  static Optional<String> whyNoOrTools() {
    return whyAbsent("com.google.ortools.Loader", "com.google.ortools:ortools-java");
  }

  /** Loads OR-Tools' native code, once, or says why that failed. The jar must be present. */
  static Optional<String> loadOrTools() {
    return NativeCode.FAILURE;
  }

  /** Loads OR-Tools for a way to schedule, or else refuses that. */
  static void require(String method, Optional<String> absent) {
    if (absent.isPresent()) {
      throw new InputException(
          "The " + method + " cannot be solved: " + absent.get() + ". Use the default method.");
    }
  }

  private static Optional<String> whyAbsent(String className, String artifact) {
    try {
      Class.forName(className, false, Libraries.class.getClassLoader());
      return Optional.empty();
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.of("it needs " + artifact + " on the class path");
    }
  }

  private static final class NativeCode {
    static final Optional<String> FAILURE = load();

    private static Optional<String> load() {
      try {
        Loader.loadNativeLibraries();
        // The loader swallows some failures; a first native call shows them.
        MPSolver.infinity();
        return Optional.empty();
      } catch (RuntimeException | LinkageError e) {
        boolean windows = System.getProperty("os.name", "").startsWith("Windows");
        return Optional.of(
            "OR-Tools' native library will not load here: "
                + e
                + (windows ? ". " + NativeAccess.WINDOWS_ADVICE : ""));
      }
    }
  }
}
