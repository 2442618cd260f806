package org.fleetproof.compare.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fleetproof.formats.program.ProgramFiles;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Finding;
import org.fleetproof.model.check.Proof;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.internal.proof.Quotient;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.testing.Surroundings;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Verdicts on badly scaled LPs against QSopt_ex, which solves them in exact arithmetic. */
@Tag("slow")
class ExactPeerTest {
  private static final int FIRST = Integer.getInteger("fleetproof.firstSeed", 0);
  private static final int PROGRAMS = Integer.getInteger("fleetproof.programs", 150);
  private static final Settings SETTINGS = Settings.defaults().withProofSeconds(60);

  @TempDir Path folder;
  private final Map<String, Integer> tally = new TreeMap<>();

  private record Truth(Status status, Quotient optimum, Answer answer) {}

  @Test
  void noVerdictContradictsIt() throws Exception {
    Surroundings.program("esolver");
    for (int seed = FIRST; seed < FIRST + PROGRAMS; seed++) {
      RandomLp lp = new RandomLp(seed);
      Path file = Files.writeString(folder.resolve("seed-" + seed + ".mps"), lp.mps(seed, "0"));
      ConicProgram program = ProgramFiles.read(file, false).program();
      Truth truth = solve(file, program);
      tally.merge(truth.status.label(), 1, Integer::sum);
      if (truth.status == Status.ERROR) {
        continue;
      }

      Check right = judge(program, truth.answer, truth, "right");
      assertThat(right.verdict()).as(program.name() + right).isNotEqualTo(Verdict.REFUTED);
      assertThat(Run.ofProof(program, SETTINGS).orElseThrow().check().proves(truth.status))
          .as(program.name())
          .isTrue();
      judge(program, Run.of(Solvers.named("ipm"), program, SETTINGS).answer(), truth, "ipm");
      for (Answer planted : planted(lp, seed)) {
        judge(program, planted, truth, "planted");
      }
      Files.delete(file);
    }
    System.out.println(tally);
    assertThat(tally).containsKeys("optimal", "infeasible", "unbounded", "planted refuted");
  }

  /** Bare claims, the optimum for other costs, and those for rows that are a little looser. */
  private List<Answer> planted(RandomLp lp, int seed) throws IOException {
    List<Answer> answers =
        new ArrayList<>(List.of(Answer.of(Status.INFEASIBLE), Answer.of(Status.UNBOUNDED)));
    for (String text : List.of(lp.mps(~seed, "0"), lp.mps(seed, "1e-7"), lp.mps(seed, "1e-12"))) {
      ConicProgram near =
          ProgramFiles.read(Files.writeString(folder.resolve("near.mps"), text), false).program();
      answers.add(Run.ofProof(near, SETTINGS).orElseThrow().answer().withSource("planted"));
    }
    return answers;
  }

  private Check judge(ConicProgram program, Answer answer, Truth truth, String kind) {
    Check check = Run.judge(kind, program, SETTINGS, answer, 0).check();
    String label = program.name() + ", " + kind + ": " + check;
    tally.merge(kind + " " + check.verdict().label(), 1, Integer::sum);
    assertThat(check.proof()).as(label).isEqualTo(Proof.EXACT);
    if (check.verdict() == Verdict.CERTIFIED) {
      assertThat(check.proves(truth.status)).as(label).isTrue();
    }
    if (check.has(Finding.Kind.FALSE_STATUS) && answer.status() != Status.LIMIT) {
      assertThat(answer.status()).as(label).isNotEqualTo(truth.status);
    }
    if (truth.status == Status.OPTIMAL) {
      assertThat(check.provenLower()).as(label).hasValue(truth.optimum.below());
      assertThat(check.provenUpper()).as(label).hasValue(truth.optimum.above());
      double optimum = truth.optimum.nearest();
      double error =
          Math.abs(check.objective().orElse(optimum) - optimum) / Math.max(1, Math.abs(optimum));
      assertThat(error > 1e-6 && check.verdict() == Verdict.CERTIFIED).as(label).isFalse();
      assertThat(error < 0.999e-6 && check.has(Finding.Kind.SUBOPTIMAL)).as(label).isFalse();
    }
    return check;
  }

  private Truth solve(Path file, ConicProgram shape) throws IOException, InterruptedException {
    Path solution = folder.resolve("peer.sol");
    Files.deleteIfExists(solution);
    new ProcessBuilder("esolver", "-R", "5", "-O", solution.toString(), file.toString())
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
    // It gives up on a few of these programs, and then writes no file or no status.
    List<String> lines = Files.exists(solution) ? Files.readAllLines(solution) : List.of("");
    Status status =
        Stream.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED)
            .filter(known -> lines.get(0).equals("status = " + known))
            .findFirst()
            .orElse(Status.ERROR);
    if (status != Status.OPTIMAL) {
      return new Truth(status, fraction("= 0"), Answer.of(status));
    }
    double[] x = new double[shape.columns()];
    for (String line : lines.subList(lines.indexOf("VARS:") + 1, lines.indexOf("REDUCED COST:"))) {
      x[Integer.parseInt(line.substring(1, line.indexOf(' ')))] = fraction(line).nearest();
    }
    return new Truth(status, fraction(lines.get(2)), Answer.of(status).withX(x));
  }

  private static Quotient fraction(String line) {
    String[] parts = (line.substring(line.indexOf('=') + 2) + "/1").split("/", -1);
    return new Quotient(new BigDecimal(parts[0]), new BigDecimal(parts[1]));
  }
}
