package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.model.testing.Surroundings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class MainTest {
  private static CommandLine everyCommand() {
    Terminal terminal = new Terminal(new StringWriter(), new StringWriter(), false, Map.of());
    return Main.commandLine(terminal, List.of());
  }

  static Set<String> commands() {
    return everyCommand().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExampleAndCompletion(String command) {
    Cli help = Cli.run(command, "--help");

    assertThat(help.exitCode()).isZero();
    assertThat(help.out()).containsPattern("(?s)Examples?:.*fleetproof " + command);
    assertThat(Cli.run("completion").out()).contains("fleetproof_" + command);
    assertThat(Cli.run().out()).contains("  " + command + " ");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandIsInTheManual(String command) {
    assertThat(Surroundings.root().resolve("docs/commands.md")).content().contains("| `" + command);
  }

  @Test
  void printsItsVersion() {
    assertThat(Cli.run("--version").out()).startsWith("fleetproof ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "comapre peak-pricing | Did you mean compare?",
        "solve | CASE",
        "solve no-such-case | no-such-case",
        "solve peak-pricing --tolerance 0 | between 0 and 1",
        "solve peak-pricing --tolerance NaN | between 0 and 1",
        "solve peak-pricing --tolerance 0,01 | --tolerance",
        "solve peak-pricing --time-limit -1 | above 0",
        "solve peak-pricing --max-iterations 0 | 1 or more",
        "solve peak-pricing --refine 0 | refine",
        "solve peak-pricing --solver gurobi | gurobi",
        "solve peak-pricing --set theta | OPTION=VALUE",
        "solve peak-pricing --solver cp-paper --set thta=1 | cp-paper takes",
        "solve peak-pricing --solver cp-paper --set theta=big | number",
        "compare peak-pricing --solvers dual --set cp-paper.tau=1 | no solver that runs here",
        "compare peak-pricing --vehicles 0 | vehicles",
        "compare peak-pricing --dispatch best | best",
        "bench peak-pricing --set other:cp-paper.tau=1 | the cases here are peak-pricing",
        "bench peak-pricing --rounds 0 | rounds"
      })
  void badInputGetsAMessageAndExitCode2(String line, String words) {
    Cli text = Cli.run((Object[]) line.split(" "));
    Cli json = Cli.run((Object[]) (line + " --json").split(" "));

    assertThat(text.exitCode()).isEqualTo(2);
    assertThat(text.out()).isEmpty();
    assertThat(text.err()).startsWith("fleetproof: ").contains(words).doesNotContain("Exception");
    assertThat(json.exitCode()).isEqualTo(2);
    assertThat(json.json().get("error").asText()).contains(words);
  }

  @Test
  void runningOutOfMemorySaysWhatToChange() {
    Failure failure = Failure.of(new OutOfMemoryError("Java heap space"));

    assertThat(failure.exitCode()).isEqualTo(2);
    assertThat(failure.message()).contains("coarser grid", "-Xmx");
  }
}
