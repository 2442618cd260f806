package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.fleetproof.compare.bench.ColdStart;
import org.junit.jupiter.api.Test;

class BenchCommandTest {
  private static Cli bench(String arguments) {
    return Cli.run((Object[]) ("bench " + arguments).split(" "));
  }

  @Test
  void reportsTimesRatiosAndTheMachine() {
    Cli cli = bench("peak-pricing --solvers dual,cp --rounds 2 --budget 0.3 --no-cold --json");

    JsonNode json = cli.json();
    double dual = json.at("/timings/0/medianSeconds").asDouble();
    double cp = json.at("/timings/1/medianSeconds").asDouble();
    assertThat(cli.exitCode()).isZero();
    assertThat(json.get("machine").asText()).contains(Runtime.version().toString());
    assertThat(json.at("/ratios/0/numerator").asText()).isEqualTo("dual");
    assertThat(json.at("/ratios/0/geometricMean").asDouble())
        .isCloseTo(dual / cp, withinPercentage(1e-6));
    assertThat(json.at("/timings/0/coldSolveSeconds").isNull()).isTrue();
  }

  @Test
  void anOptionMayHoldForOneCaseAndAnUncertifiedSolverIsMarked() {
    String common =
        "peak-pricing signal-tracking --solvers cp-paper --max-iterations 20 --budget 1e-9 ";

    JsonNode plain = bench(common + "--json").json();
    JsonNode changed = bench(common + "--json --set signal-tracking:cp-paper.tau=0.1").json();

    assertThat(changed.at("/timings/0/error")).isEqualTo(plain.at("/timings/0/error"));
    assertThat(changed.at("/timings/1/error")).isNotEqualTo(plain.at("/timings/1/error"));
    Cli text = bench(common);
    assertThat(text.out()).contains("not certified", "counted at the time it stopped");
    assertThat(text.exitCode()).isEqualTo(1);
  }

  @Test
  void saysHowManyThreadsEachSolverUsed() {
    String arguments =
        "suite/tiny-11 --solvers ipm,pdhg,cp-paper,ojalgo --max-iterations 50 --budget 1e-9"
            + " --no-cold";

    assertThat(bench(arguments + " --json").json().get("timings").findValuesAsText("threads"))
        .containsExactly("1", "1", "1", "1");
    assertThat(bench(arguments).out()).contains("threads").doesNotContain("unknown");
  }

  @Test
  void aColdStartTimesTheSolveWithinItsProcess() throws Exception {
    List<String> command = List.of(Main.class.getName(), "solve", "peak-pricing", "--json");

    ColdStart cold = ColdStart.measure(command, 1e-9).orElseThrow();

    assertThat(cold.solveSeconds()).isPositive().isLessThan(cold.processSeconds());
  }
}
