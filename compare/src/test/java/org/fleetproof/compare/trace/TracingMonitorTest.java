package org.fleetproof.compare.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Test;

class TracingMonitorTest {
  private static final FleetModel MODEL = FleetModel.of(Scenarios.peakPricing());

  @Test
  void tracesTheCheckersFiguresUpToTheAnswerWithoutChangingIt() {
    Solver solver = Solvers.named("cp");
    TracingMonitor tracer = new TracingMonitor(MODEL, 1e-6, Monitor.NONE);

    Run traced = Run.of(solver, MODEL, Settings.defaults(), tracer);
    List<TracePoint> trace = tracer.finish(traced);

    Run plain = Run.of(solver, MODEL, Settings.defaults());
    assertThat(traced.check().objective()).isEqualTo(plain.check().objective());
    assertThat(trace).extracting(TracePoint::iteration).isSorted().doesNotHaveDuplicates();
    assertThat(trace).allSatisfy(point -> assertThat(point.lowerBound()).isLessThan(1.9867428));
    assertThat(trace.get(0).errorFrom(MODEL, 1.98674262)).isGreaterThan(1e-4);
    assertThat(trace.get(trace.size() - 1).iteration()).isEqualTo(plain.answer().iterations());
    assertThat(trace.get(trace.size() - 1).error()).isLessThanOrEqualTo(1e-6);
  }

  @Test
  void aMillionIterationsCostAboutAHundredChecks() {
    TracingMonitor tracer =
        new TracingMonitor(MODEL, 1e-6, (iteration, seconds, current) -> iteration < 1_000_000);
    List<Answer> asked = new ArrayList<>();
    Supplier<Answer> current =
        () -> {
          asked.add(Answer.of(Status.LIMIT));
          return asked.get(0);
        };

    long iteration = 0;
    while (tracer.progress(iteration, 0, current)) {
      iteration++;
    }

    assertThat(asked).hasSizeBetween(90, 120);
  }
}
