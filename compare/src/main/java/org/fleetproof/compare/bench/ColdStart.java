package org.fleetproof.compare.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fleetproof.compare.output.Machine;

/**
 * What a user waits for who runs {@code solve} once: medians over a few fresh JVMs.
 *
 * @param solveSeconds the solver's own time, with nothing compiled yet
 * @param processSeconds from the start of Java to its exit, with reading and checking
 */
public record ColdStart(double solveSeconds, double processSeconds) {
  public static final ColdStart NONE = new ColdStart(Double.NaN, Double.NaN);

  private static final int MOST_STARTS = 3;

  /**
   * Starts the JVMs, as many as the budget pays for. Absent if one prints no time.
   *
   * @param mainAndArguments a command line that prints JSON with {@code solveSeconds}
   */
  public static Optional<ColdStart> measure(List<String> mainAndArguments, double budgetSeconds)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(Machine.javaCommand(mainAndArguments))
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    List<Double> solves = new ArrayList<>();
    List<Double> processes = new ArrayList<>();
    Stopwatch all = new Stopwatch();
    do {
      Stopwatch wall = new Stopwatch();
      byte[] output = outputOf(builder.start());
      processes.add(wall.seconds());
      JsonNode seconds = new ObjectMapper().readTree(output).path("solveSeconds");
      if (!seconds.isNumber()) {
        return Optional.empty();
      }
      solves.add(seconds.doubleValue());
    } while (solves.size() < MOST_STARTS && all.seconds() + processes.get(0) < budgetSeconds);
    return Optional.of(new ColdStart(new Times(solves).median(), new Times(processes).median()));
  }

  private static byte[] outputOf(Process process) throws IOException, InterruptedException {
    Thread ender = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(ender);
    try {
      byte[] output = process.getInputStream().readAllBytes();
      process.waitFor();
      return output;
    } finally {
      process.destroyForcibly();
      Runtime.getRuntime().removeShutdownHook(ender);
    }
  }
}
