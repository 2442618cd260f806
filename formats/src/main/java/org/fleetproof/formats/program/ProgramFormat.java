package org.fleetproof.formats.program;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.fleetproof.model.program.ProblemClass;

/** The standard formats, known by the endings of file names. */
enum ProgramFormat {
  MPS(ProblemClass.LP),
  QPS(ProblemClass.QP),
  LP(ProblemClass.QP),
  CBF(ProblemClass.SOCP);

  private final ProblemClass widest;

  ProgramFormat(ProblemClass widest) {
    this.widest = widest;
  }

  boolean holds(ProblemClass problemClass) {
    return problemClass.compareTo(widest) <= 0;
  }

  /** The format that a name ends in, in any letter case and with or without {@code .gz}. */
  static Optional<ProgramFormat> of(Path file) {
    return Arrays.stream(values())
        .filter(format -> plainName(file).endsWith("." + format.name().toLowerCase(Locale.ROOT)))
        .findFirst();
  }

  static boolean isGzipped(Path file) {
    return fileName(file).toLowerCase(Locale.ROOT).endsWith(".gz");
  }

  /** The file's name without its endings. */
  static String stem(Path file) {
    return fileName(file).replaceFirst("(?i)\\.(mps|qps|lp|cbf)(\\.gz)?$", "");
  }

  private static String plainName(Path file) {
    return fileName(file).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
  }

  private static String fileName(Path file) {
    return Objects.toString(file.getFileName(), "");
  }
}
