package org.fleetproof.compare.report;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.chart.Markers;
import org.fleetproof.compare.chart.SolverStyles;
import org.fleetproof.compare.comparison.ComparedRun;
import org.fleetproof.compare.trace.TracePoint;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Run;

/** The solvers side by side: their errors, their times and their convergence. */
final class SolverCharts {
  /** Where an error of 0 is drawn on a logarithmic axis. */
  private static final double LEAST_ERROR = 1e-16;

  private final List<ComparedRun> runs;
  private final Map<String, LineStyle> styles;

  SolverCharts(List<ComparedRun> runs) {
    this.runs = runs;
    styles = SolverStyles.of(runs.stream().map(ComparedRun::solver).toList());
  }

  Map<String, LineStyle> styles() {
    return styles;
  }

  /** None where it is certified that there is no optimum to converge to. */
  List<Chart> charts(double tolerance) {
    if (optimum().isEmpty() && runs.stream().anyMatch(run -> run.verdict() == Verdict.CERTIFIED)) {
      return List.of();
    }

    return List.of(
        dots(
                "Objective against the bound",
                "gap " + errorUnit(),
                run -> error(run.check().judgedGap()))
            .rule("x", tolerance, "tolerance"),
        dots("Violation of the limits", violationLabel(), run -> error(run.check().violation()))
            .rule("x", tolerance, "tolerance"),
        dots(
                "Time to the answer",
                "time (s)",
                run -> run.solveSeconds() > 0 ? run.solveSeconds() : Double.NaN)
            .caption("One cold run each; bench measures warm ones."),
        convergence("iterations", "iterations (count)", TracePoint::iteration, tolerance),
        convergence("time", "time (s)", TracePoint::seconds, tolerance));
  }

  private String violationLabel() {
    return isFleet() ? "violation (share)" : "primal residual (relative)";
  }

  private String errorUnit() {
    return isFleet() ? "(relative)" : "(relative, or absolute below 1)";
  }

  private Problem problem() {
    return runs.get(0).run().problem();
  }

  private boolean isFleet() {
    return problem() instanceof FleetModel;
  }

  private static double error(OptionalDouble value) {
    return Math.max(LEAST_ERROR, value.orElse(Double.NaN));
  }

  private Chart dots(String title, String label, ToDoubleFunction<Run> figure) {
    List<Run> shown =
        runs.stream()
            .map(ComparedRun::run)
            .filter(run -> Double.isFinite(figure.applyAsDouble(run)))
            .toList();
    Chart chart =
        new Chart(
            title, Axis.log(label), Axis.of("solver", shown.stream().map(Run::solver).toList()));
    for (int index = 0; index < shown.size(); index++) {
      Run run = shown.get(index);
      chart.add(
          run.solver(),
          Mark.POINTS,
          style(run),
          List.of(new double[] {figure.applyAsDouble(run), index}));
    }
    boolean anyZero = shown.stream().anyMatch(run -> figure.applyAsDouble(run) == LEAST_ERROR);
    return anyZero ? chart.caption("0 is drawn at 1e-16.") : chart;
  }

  private Chart convergence(
      String against, String label, ToDoubleFunction<TracePoint> x, double tolerance) {
    Chart chart =
        new Chart(
            "Convergence against " + against, Axis.log(label), Axis.log("error " + errorUnit()));
    for (ComparedRun run : runs) {
      List<double[]> points =
          run.trace().stream()
              .map(
                  point ->
                      new double[] {x.applyAsDouble(point), Math.max(LEAST_ERROR, error(point))})
              .filter(point -> point[0] > 0 && Double.isFinite(point[1]))
              .toList();
      chart.add(
          run.solver(),
          Mark.LINE,
          style(run.run()),
          points,
          new Markers(runs.indexOf(run), runs.size()));
    }
    String meaning =
        optimum().isPresent()
            ? "The worse of the violation and the distance from the certified optimum."
            : "The least tolerance at which the point would be certified.";
    chart.rule("y", tolerance, "tolerance").caption(meaning).large();
    boolean anyDot = runs.stream().anyMatch(run -> run.trace().size() == 1);
    return anyDot ? chart.caption("A lone marker is a solver that shows only its answer.") : chart;
  }

  private double error(TracePoint point) {
    OptionalDouble optimum = optimum();
    return optimum.isPresent() ? point.errorFrom(problem(), optimum.getAsDouble()) : point.error();
  }

  /** The best certified bound, which unlike a solver's objective belongs to no one curve. */
  private OptionalDouble optimum() {
    return runs.stream()
        .map(run -> run.run().check())
        .filter(check -> check.proves(Status.OPTIMAL))
        .flatMapToDouble(check -> check.lowerBound().stream())
        .max();
  }

  private LineStyle style(Run run) {
    return styles.getOrDefault(run.solver(), LineStyle.INK);
  }
}
