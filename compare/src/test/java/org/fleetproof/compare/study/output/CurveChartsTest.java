package org.fleetproof.compare.study.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.study.Studies;
import org.fleetproof.compare.study.output.CurveCharts.NamedCurve;
import org.fleetproof.compare.study.plan.Study;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CurveChartsTest {
  @TempDir Path folder;

  private List<Chart> draw(Axis y, double... values) {
    Path file = Studies.write(folder, "'cases': 'tiny.json', 'solvers': 'dual'");
    NamedCurve curve =
        new NamedCurve(
            "dual", Stream.of(new double[] {10, values[0]}, new double[] {100, values[1]}));
    return new CurveCharts(Study.read(file, List.of(Solvers.named("dual"))))
        .of("Time", "", Axis.log("vehicles"), y, Chart.Mark.LINE, List.of(curve))
        .toList();
  }

  @Test
  void aTimeOfZeroIsLeftOffALogarithmicAxis() {
    assertThat(draw(Axis.log("time"), 0, 2).get(0).json().at("/series/0/points"))
        .hasToString("[[100.0,2.0]]");
    assertThat(draw(Axis.log("time"), 0, 0)).isEmpty();
    assertThat(draw(Axis.linear("bill"), 0, -2).get(0).json().at("/series/0/points")).hasSize(2);
  }
}
