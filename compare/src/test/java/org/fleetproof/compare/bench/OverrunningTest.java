package org.fleetproof.compare.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.fleetproof.cases.Cases;
import org.fleetproof.compare.study.Studies;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.Overrunning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A solver that runs past its first certificate is timed through one stand-in for each problem. */
class OverrunningTest {
  private static final class Late implements Solver, Overrunning {
    private int standIns;

    private static Solver taking(double seconds) {
      return Studies.altered("late", (problem, answer) -> answer.withOwnSeconds(seconds));
    }

    @Override
    public String name() {
      return "late";
    }

    @Override
    public Answer solve(Problem problem, SolveContext context) {
      return taking(9).solve(problem, context);
    }

    @Override
    public Solver stoppingWhenCertified() {
      standIns++;
      return taking(5);
    }
  }

  private final Late late = new Late();

  @Test
  void inABenchmark() {
    List<Measurement> measured =
        new Bench(2, 1e-9)
            .time(
                Cases.load("peak-pricing").problem(),
                List.of(new Contender(late, Settings.defaults())),
                stage -> {});

    assertThat(measured.get(0).times().seconds()).containsOnly(5.0);
    assertThat(late.standIns).isOne();
  }

  @Test
  void inAStudy(@TempDir Path folder) {
    Path study =
        Studies.write(
            folder,
            "'cases': 'tiny.json', 'vary': {'refine': [1, 2]}, 'solvers': 'late', 'repeats': 3");

    assertThat(Studies.run(study, late).observations())
        .hasSize(6)
        .allSatisfy(run -> assertThat(run.result().solveSeconds()).isEqualTo(5));
    assertThat(late.standIns).isEqualTo(2);
  }
}
