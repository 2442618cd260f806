package org.fleetproof.cases.programs;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.fleetproof.internal.files.AtomicFile;
import org.fleetproof.internal.files.FileErrors;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;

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
    boolean conic = format(file) == ProgramFormat.CBF;
    try {
      String name = ProgramFormat.stem(file);
      ConicProgram program = conic ? CbfReader.read(file, name) : MpsReader.read(file, name);
      Convexity.requireConvex(program);
      return program;
    } catch (InputException e) {
      throw e.in(file.toString());
    } catch (IOException e) {
      throw new InputException(file + ": it cannot be read: " + FileErrors.reason(e) + ".", e);
    }
  }

  /**
   * Writes the problem's matrix, replacing the file whole or not at all. Columns and rows keep
   * their order in every format; what CBF needs besides comes after them.
   *
   * @throws InputException if the format cannot hold the problem's class, or writing fails
   */
  public static void write(Problem problem, Path file) {
    ProgramFormat format = format(file);
    if (problem.problemClass() != ProblemClass.CONVEX && !format.holds(problem.problemClass())) {
      throw new InputException(
          file
              + ": "
              + problem.name()
              + (problem.problemClass() == ProblemClass.QP
                  ? " has a quadratic objective, which MPS cannot hold. Name a .qps or .cbf file."
                  : " has second-order cones, which "
                      + format
                      + " cannot hold. Name a .cbf file."));
    }
    ConicProgram program = problem.program();
    AtomicFile.writeBytes(
        file,
        bytes -> {
          OutputStream packed = ProgramFormat.isGzipped(file) ? new GZIPOutputStream(bytes) : bytes;
          try (Writer out =
              new BufferedWriter(new OutputStreamWriter(packed, StandardCharsets.UTF_8))) {
            if (format == ProgramFormat.CBF) {
              CbfWriter.write(program, out);
            } else {
              MpsWriter.write(program, out);
            }
          }
        });
  }

  private static ProgramFormat format(Path file) {
    return ProgramFormat.of(file)
        .orElseThrow(
            () ->
                new InputException(
                    file + ": the name must end in .cbf, .mps or .qps, with or without .gz."));
  }
}
