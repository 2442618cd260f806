package org.fleetproof.formats.program;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.formats.files.FileErrors;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;

/** Reads MPS, QPS, LP and CBF, and writes all but LP, also gzipped. The name gives the format. */
public final class ProgramFiles {
  private ProgramFiles() {}

  /** Whether the name ends in .mps, .qps, .lp or .cbf, in any letter case, with or without .gz. */
  public static boolean isProgramFile(Path file) {
    return ProgramFormat.of(file).isPresent();
  }

  /**
   * Reads a program, and names it after the file. Integer variables are refused, unless they are to
   * be relaxed.
   *
   * @throws InputException if the file is malformed, too large, or not a convex conic program
   */
  public static ProgramFile read(Path file, boolean relax) {
    ProgramFormat format = format(file);
    try {
      String name = ProgramFormat.stem(file);
      ProgramFile read =
          switch (format) {
            case MPS, QPS -> MpsReader.read(file, name, relax);
            case LP -> LpReader.read(file, name, relax);
            case CBF -> CbfReader.read(file, name, relax);
          };
      Convexity.requireConvex(read.program());
      return new ProgramFile(
          read.program(), read.notes().stream().map(note -> file + ": " + note).toList());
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
    write(problem, file, format(file));
  }

  /** The same in the format with this ending, whatever the file's name. */
  public static void write(Problem problem, Path file, String ending) {
    write(problem, file, ProgramFormat.valueOf(ending.toUpperCase(Locale.ROOT)));
  }

  private static void write(Problem problem, Path file, ProgramFormat format) {
    if (format == ProgramFormat.LP) {
      throw new InputException(
          file + ": LP files are read but not written. The name must end in .cbf, .mps or .qps.");
    }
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
    writeText(
        file,
        out -> {
          if (format == ProgramFormat.CBF) {
            CbfWriter.write(program, out);
          } else {
            MpsWriter.write(program, out);
          }
        });
  }

  /** Replaces a file whole or not at all, and packs the text if the name ends in .gz. */
  public static void writeText(Path file, AtomicFile.Content<Writer> content) {
    AtomicFile.writeBytes(
        file,
        bytes -> {
          OutputStream packed = ProgramFormat.isGzipped(file) ? new GZIPOutputStream(bytes) : bytes;
          try (Writer out =
              new BufferedWriter(new OutputStreamWriter(packed, StandardCharsets.UTF_8))) {
            content.writeTo(out);
          }
        });
  }

  private static ProgramFormat format(Path file) {
    return ProgramFormat.of(file)
        .orElseThrow(
            () ->
                new InputException(
                    file
                        + ": the name must end in .cbf, .mps or .qps (or .lp, to be read), with or"
                        + " without .gz."));
  }
}
