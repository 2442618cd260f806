package org.fleetproof.compare.study.store;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.check.SessionCertificate;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.sessions.Corrections;
import org.fleetproof.model.sessions.SessionModel;

/**
 * What a problem holds, as a digest of each of its parts. Names, descriptions and paths play no
 * part, and a fleet model's matrix is not built.
 *
 * @param parts a digest for each part's name
 * @param correction how release 0.1.0 built another model of the same sessions, if it did
 */
public record Fingerprint(Map<String, String> parts, Optional<String> correction) {
  /** The part that a model of sessions has, and no other. */
  public static final String SESSIONS = "sessions";

  /** The part that only a simulation reads: the exact vehicles and curves behind the grid. */
  public static final String VEHICLES = "vehicles";

  /**
   * The coupling with {@link CentrePowers}. A model has it only if a power can change within a
   * step.
   */
  public static final String CENTRED = "centred";

  public static Fingerprint of(Problem problem) {
    Map<String, String> parts = new LinkedHashMap<>();
    Optional<SessionModel> sessions =
        SessionCertificate.of(problem).map(SessionCertificate::sessions);
    if (sessions.isPresent()) {
      SessionDigests.putAll(sessions.get(), parts);
    } else if (problem instanceof FleetModel model) {
      FleetDigests.putAll(model, parts);
      if (model.chain().blocks().stream().anyMatch(Block::powerVaries)) {
        parts.put(CENTRED, CentrePowers.coupling(model));
      }
    } else {
      ConicProgram program = problem.program();
      parts.put("objective", objective(program));
      parts.put("matrix", entries(new Digest(), program.matrix()).hex());
      parts.put("bounds", bounds(program));
    }
    return new Fingerprint(Collections.unmodifiableMap(parts), sessions.flatMap(Corrections::of));
  }

  /** One digest of what a solver reads and, if asked, of what a simulation reads besides. */
  public String digest(boolean withVehicles) {
    Digest digest = new Digest();
    parts.forEach(
        (name, part) -> {
          if (withVehicles || !name.equals(VEHICLES)) {
            digest.text(part);
          }
        });
    return digest.hex();
  }

  private static String objective(ConicProgram program) {
    Digest digest = new Digest().flag(program.maximises()).exact(program.constant());
    IntStream.range(0, program.columns()).mapToDouble(program::cost).forEach(digest::exact);
    return entries(digest, program.quadratic()).hex();
  }

  private static Digest entries(Digest digest, DMatrixSparseCSC matrix) {
    digest.whole(matrix.numRows).whole(matrix.numCols);
    for (int column = 0; column < matrix.numCols; column++) {
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        digest.whole(column).whole(matrix.nz_rows[entry]).exact(matrix.nz_values[entry]);
      }
    }
    return digest;
  }

  private static String bounds(ConicProgram program) {
    Digest digest = new Digest();
    for (int column = 0; column < program.columns(); column++) {
      digest.exact(program.columnLower(column)).exact(program.columnUpper(column));
    }
    for (int row = 0; row < program.rows(); row++) {
      digest.exact(program.rowLower(row)).exact(program.rowUpper(row));
      digest.exact(program.rowOffset(row));
    }
    for (Cone cone : program.cones()) {
      digest.text(cone.kind().name()).whole(cone.firstRow()).whole(cone.size());
    }
    return digest.hex();
  }
}
