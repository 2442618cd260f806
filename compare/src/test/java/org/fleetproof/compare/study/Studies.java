package org.fleetproof.compare.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.plan.Plan;
import org.fleetproof.compare.study.plan.Study;
import org.fleetproof.compare.study.run.Runner;
import org.fleetproof.compare.study.store.Store;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;

/** Small studies and made-up solvers for tests. */
public final class Studies {
  /** Four steps and four cells, with no hard limit, so that every policy is feasible. */
  public static final String TINY_CASE =
      """
      {"format": 1, "name": "tiny", "horizonHours": 2, "stepSeconds": 1800, "socCells": 4,
       "fleet": {"vehicles": 40, "initial": [{"mode": "idle", "soc": [0, 0.5], "share": 1}]},
       "modes": [{"name": "idle", "powerKw": 0, "socPerHour": 0},
                 {"name": "charge", "powerKw": 2, "socPerHour": 0.25, "targetShare": 0.5, "trackingWeight": 2}],
       "switches": [{"from": "idle", "to": "charge", "cost": 0.01, "rushCost": 200},
                    {"from": "charge", "to": "idle", "cost": 0.01, "rushCost": 200}],
       "pricePerKwh": 0.1}
      """;

  private Studies() {}

  /** Writes tiny.json and a study.json with these keys, in which ' stands for a quotation mark. */
  public static Path write(Path folder, String keys) {
    try {
      Files.createDirectories(folder);
      if (!Files.exists(folder.resolve("tiny.json"))) {
        Files.writeString(folder.resolve("tiny.json"), TINY_CASE);
      }
      String warmUp = keys.contains("warmUpSeconds") ? "" : "\"warmUpSeconds\": 0, ";
      return Files.writeString(
          folder.resolve("study.json"),
          "{\"format\": 1, " + warmUp + keys.replace('\'', '"') + "}");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A JSON list of so many different prices. */
  public static String prices(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> i + "e-4").toList().toString();
  }

  /** Runs a study file with these solvers, in the store beside it. */
  public static Runner.Done run(Path file, Solver... solvers) {
    Plan plan = Plan.of(Study.read(file, List.of(solvers)), note -> {});
    try {
      return Runner.run(
          plan.study(), plan.runs(), new Store(Study.beside(file, ".runs")), 1, message -> {});
    } catch (IOException | InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  public static Analysis analyse(Path file, Solver... solvers) {
    return Analysis.of(Study.read(file, List.of(solvers)), run(file, solvers).observations());
  }

  /** The files of a store that are named like results. */
  public static List<Path> stored(Path store) {
    if (!Files.isDirectory(store)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(store)) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** All that the JSON of a study says about its runs but for times and the machine. */
  public static List<JsonNode> untimed(JsonNode study) {
    return Stream.of("runs", "simulations")
        .flatMap(field -> study.get(field).valueStream())
        .<JsonNode>map(
            row ->
                ((ObjectNode) row)
                    .deepCopy()
                    .without(List.of("solveSeconds", "hardware", "jvm", "jobs")))
        .toList();
  }

  /** A solver that changes the answers of {@code dual}. */
  public static Solver altered(String name, BiFunction<Problem, Answer, Answer> change) {
    return new Altered(name, "1", change);
  }

  /** What {@link #altered} makes. */
  public record Altered(String name, String version, BiFunction<Problem, Answer, Answer> change)
      implements Solver {
    private static final Solver DUAL = Solvers.named("dual");

    @Override
    public boolean readsMatrix() {
      return false;
    }

    @Override
    public Map<String, String> options() {
      return Map.of("a", "unused", "b", "unused");
    }

    @Override
    public Answer solve(Problem problem, SolveContext context) {
      return change.apply(problem, DUAL.solve(problem, context));
    }
  }

  /** The answer with its chances scaled down until it costs so much more, still claimed optimal. */
  public static Answer dearer(Problem problem, Answer answer, double amount) {
    FleetModel model = (FleetModel) problem;
    Policy best = answer.policy().orElseThrow();
    DoubleFunction<Answer> scaled =
        scale ->
            answer.withPolicy(
                Policy.of(model, (step, arc, cell) -> scale * best.chance(step, arc, cell)));
    DoubleUnaryOperator cost =
        scale -> Checker.check(model, scaled.apply(scale), 1e-6).objective().orElseThrow();
    double wanted = cost.applyAsDouble(1) + amount;
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 30; halving++) {
      double middle = (low + high) / 2;
      if (cost.applyAsDouble(middle) > wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return scaled.apply(low).withObjective(cost.applyAsDouble(low));
  }
}
