package org.fleetproof.solvers.internal.hosting.outside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;
import org.fleetproof.model.testing.Surroundings;
import org.fleetproof.solvers.Solver;

/** Outside solvers written in the shell, and a problem for them. */
public final class Scripts {
  /** Starts a child, an orphan, one that leaves the session, and one without our environment. */
  public static final String PROCESS_TREE =
      """
      sleep 300 & echo $! >> pids
      (sleep 300 & echo $! >> pids)
      (setsid sleep 300 & echo $! >> pids)
      (env -i sleep 300 & echo $! >> pids)
      echo "$TMPDIR" > scratch
      echo litter > "$TMPDIR/litter"
      echo $$ >> pids
      """;

  private Scripts() {}

  /** Minimise 3 + 2x with x ≥ 1. The optimum is 5, and the row's multiplier 2. */
  public static ConicProgram program() {
    ProgramBuilder builder = ConicProgram.builder("one unknown");
    builder.addColumn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 2);
    builder.addEntry(builder.addRow(1, Double.POSITIVE_INFINITY), 0, 1);
    builder.addConstant(3);
    return builder.build();
  }

  /** Writes the script and its registration, which has these keys besides the usual ones. */
  public static Path register(Path folder, String script, String... keys) throws IOException {
    Surroundings.program("sh");
    Files.writeString(folder.resolve("solve.sh"), script);
    String json =
        Stream.concat(
                Stream.of("\"name\": \"script\"", "\"command\": [\"sh\", \"solve.sh\"]"),
                Stream.of(keys))
            .collect(Collectors.joining(", ", "{", "}"));
    return Files.writeString(folder.resolve("script.json"), json);
  }

  public static Solver solver(Path folder, String script, String... keys) throws IOException {
    return new OutsideSolver(RegistrationFile.read(register(folder, script, keys)));
  }

  /** A script that hands in this text. */
  public static String answering(String solution) {
    return "cat > \"$2\" <<'END'\n" + solution + "\nEND\n";
  }
}
