package org.fleetproof.compare.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.fleetproof.cases.Case;
import org.fleetproof.cases.Cases;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Mixin: CASE as the first parameter, {@code --refine} and {@code --relax}. */
final class CaseOptions {
  static final String REFINE_HELP =
      "Make the time step and the SoC cell K times smaller (default: 1).";
  static final String RELAX_HELP = "Take the integer variables of a program file as continuous.";

  @Parameters(
      index = "0",
      paramLabel = "CASE",
      description =
          "A bundled case's name, an instance such as suite/small-07, a case file, or an MPS, QPS"
              + ", LP or CBF file.")
  private String nameOrPath = "";

  @Option(names = "--refine", paramLabel = "K", description = REFINE_HELP)
  private int refine = 1;

  @Option(names = "--relax", description = RELAX_HELP)
  private boolean relax;

  /**
   * Loads, and says how the case's files were read: on standard error, and of a log in JSON too.
   */
  Case load(Terminal terminal) {
    Case loaded = Cases.load(nameOrPath, refine, Map.of(), relax);
    loaded.notes().forEach(terminal::note);
    loaded.sessionLog().ifPresent(log -> terminal.attach("sessionLog", log));
    return loaded;
  }

  /** Loads for solvers, and says which keys of the case they leave aside. */
  Case loadForSolvers(Terminal terminal) {
    Case loaded = load(terminal);
    for (String note : loaded.problem().relaxation().stream().toList()) {
      terminal.note(note);
      terminal.attach("relaxation", note);
    }
    return loaded;
  }

  /** The fleet of a case that was loaded, which must have one. */
  FleetModel fleetOf(Case loaded) {
    if (loaded.problem() instanceof FleetModel model) {
      return model;
    }
    throw new InputException(
        nameOrPath + " is a bare program, with no vehicles. Name a fleet case.");
  }

  /** Refuses before the solve, which may be long, a file that the content could not go into. */
  void requireRoom(Path file, String content) throws IOException {
    Path source = Path.of(nameOrPath);
    AtomicFile.requireWritable(file);
    if (Files.exists(file) && Files.exists(source) && Files.isSameFile(file, source)) {
      throw new InputException(
          file + " is the case itself. Name another file for the " + content + ".");
    }
  }

  String nameOrPath() {
    return nameOrPath;
  }

  int refine() {
    return refine;
  }
}
