package org.fleetproof.cases.programs;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;

/** Reads and writes programs as MPS, QPS and CBF, also gzipped. The name gives the format. */
public final class ProgramFiles {
  private ProgramFiles() {}

  /** Whether the name ends in .mps, .qps or .cbf, in any letter case and with or without .gz. */
  public static boolean isProgramFile(Path file) {
    return ProgramFormat.of(file).isPresent();
  }

  /**
   * Reads a program, and names it after the file.
   *
   * @throws InputException if the file is malformed, too large, or not a convex conic program
   */
  public static ConicProgram read(Path file) {
    try {
      String name = ProgramFormat.stem(file);
      ConicProgram program =
          format(file) == ProgramFormat.CBF
              ? CbfReader.read(file, name)
              : MpsReader.read(file, name);
      Curvature.requireConvex(program);
      return program;
    } catch (InputException e) {
      throw e.in(file.toString());
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": there is no such file.", e);
    } catch (EOFException | ZipException e) {
      throw new InputException(
          file + ": the gzip is cut short or damaged. Fetch or pack it again.", e);
    } catch (IOException e) {
      throw new InputException(file + ": it cannot be read (" + e.getMessage() + ").", e);
    }
  }

  private static ProgramFormat format(Path file) {
    return ProgramFormat.of(file)
        .orElseThrow(
            () ->
                new InputException(
                    "the name must end in .cbf, .mps or .qps, with or without .gz."));
  }
}
