package org.fleetproof.cases;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fleetproof.cases.internal.casefile.BundledCases;
import org.fleetproof.cases.internal.casefile.CaseFile;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.formats.program.ProgramFile;
import org.fleetproof.formats.program.ProgramFiles;
import org.fleetproof.model.InputException;

/** Loads problems. Bad input raises an {@link InputException} that names the file and the fix. */
public final class Cases {
  private Cases() {}

  /** The names of the bundled cases. */
  public static List<String> bundledNames() {
    return BundledCases.names();
  }

  /**
   * Loads a bundled case, an instance of the suite such as {@code suite/small-07}, a case file, or
   * an MPS, QPS, LP or CBF file.
   */
  public static Case load(String nameOrPath) {
    return load(nameOrPath, 1);
  }

  /** Loads a case with both its steps and its cells multiplied by {@code refine}. */
  public static Case load(String nameOrPath, int refine) {
    return load(nameOrPath, refine, Map.of());
  }

  /**
   * Loads a case with some of its keys changed.
   *
   * @param overrides from a key's path, such as {@code modes[1].maxShare}, to its new value as JSON
   *     text, applied in the map's order; {@code null} as the text removes the key
   */
  public static Case load(String nameOrPath, int refine, Map<String, String> overrides) {
    return load(nameOrPath, refine, overrides, false);
  }

  /**
   * The same, with the choice to take the integer variables of a program file as continuous. A
   * fleet case has none, so it is its own relaxation.
   */
  public static Case load(
      String nameOrPath, int refine, Map<String, String> overrides, boolean relax) {
    Path path = TextFile.path(nameOrPath);
    if (ProgramFiles.isProgramFile(path)) {
      if (refine != 1 || !overrides.isEmpty()) {
        throw new InputException(
            nameOrPath
                + " is a bare program, with no "
                + (refine != 1 ? "grid to refine. Leave out --refine." : "keys to change."));
      }
      ProgramFile file = ProgramFiles.read(path, relax);
      return new Case(file.program(), null, file.notes(), null);
    }
    CaseFile file = CaseFile.read(nameOrPath, overrides);
    return new Case(
        file.model(refine),
        file.storedOptimum(refine).orElse(null),
        file.notes(),
        file.sessionLog().orElse(null));
  }
}
