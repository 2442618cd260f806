package org.fleetproof.compare.study.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.fleetproof.compare.bench.WarmUp;
import org.fleetproof.compare.bench.Warmth;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.comparison.CrossCheck;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.Machine;
import org.fleetproof.compare.output.RunOutput;
import org.fleetproof.compare.report.CaseSections;
import org.fleetproof.compare.study.plan.Fleets;
import org.fleetproof.compare.study.plan.Plan;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.plan.Study;
import org.fleetproof.compare.study.plan.Variant;
import org.fleetproof.compare.study.store.Bill;
import org.fleetproof.compare.study.store.Fingerprint;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.compare.trace.TracePoint;
import org.fleetproof.compare.trace.TracingMonitor;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Finding;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Scheduling;
import org.fleetproof.model.simulation.Simulation;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.Overrunning;
import org.jspecify.annotations.Nullable;

/** Does runs one after another, holding one problem at a time. For one thread. */
public final class Measurer {
  private final Study study;
  private final int jobs;
  private final Map<String, WarmUp> warmUps = new HashMap<>();
  private final Machine machine = Machine.here();

  /**
   * The solvers as they are timed on the loaded problem, by cell, so that repeats share a search.
   */
  private final Map<Integer, Solver> timedSolvers = new HashMap<>();

  private @Nullable Variant loadedVariant;
  private @Nullable Problem loaded;
  private BillMeasurer billing;

  /** What a run's policy does on the study's fleets. */
  private record OnFleets(
      List<RunRecord.Simulated> simulations, List<Bill> bills, List<Chart> charts) {
    static OnFleets empty() {
      return new OnFleets(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }
  }

  /**
   * Makes a measurer.
   *
   * @param jobs how many work side by side, for the record
   */
  public Measurer(Study study, int jobs) {
    this.study = study;
    this.jobs = jobs;

    billing = new BillMeasurer(study.fleets().bills());
  }

  /** Solves and checks. The time is that of a warm solve, and the trace comes from another. */
  public RunRecord measure(PlannedRun planned) {
    Problem problem = problem(planned);
    try {
      WarmUp.Warmed warmed =
          warmUps
              .computeIfAbsent(
                  planned.method().solver().name(), name -> new WarmUp(study.warmUpSeconds()))
              .run(timed(planned), problem, planned.settings());
      Run run = CrossCheck.of(warmed.run(), Monitor.NONE);
      boolean extras = planned.isFirst() && run.check().objective().isPresent();
      TracingMonitor tracer = new TracingMonitor(problem, planned.tolerance(), Monitor.NONE);
      List<RunRecord.TracedError> trace = List.of();
      if (extras && study.trace()) {
        Run traced = Run.of(timed(planned), problem, planned.settings(), tracer);
        if (traced.answer().status() == Status.ERROR) {
          // Unusable points, for one, must not pass for a solver that hands in none.
          return result(planned, traced, warmed.warmth(), trace, OnFleets.empty());
        }
        trace = stored(tracer.finish(traced));
      }
      return result(
          planned, run, warmed.warmth(), trace, extras ? simulate(planned, run) : OnFleets.empty());
    } catch (InputException e) {
      throw e.in(planned.label());
    }
  }

  private Solver timed(PlannedRun planned) {
    return timedSolvers.computeIfAbsent(
        planned.cell(), cell -> Overrunning.forTiming(planned.method().solver()));
  }

  private Problem problem(PlannedRun planned) {
    if (loaded != null && planned.variant().equals(loadedVariant)) {
      return loaded;
    }
    loaded = null;
    timedSolvers.clear();
    billing = new BillMeasurer(study.fleets().bills());
    Problem problem = planned.variant().load().problem();
    if (!Fingerprint.of(problem).equals(planned.model())) {
      throw new InputException(
          planned.variant().label() + " was changed while the study ran. Start the study again.");
    }
    loadedVariant = planned.variant();
    loaded = problem;
    return problem;
  }

  private static List<RunRecord.TracedError> stored(List<TracePoint> trace) {
    return trace.stream()
        .filter(point -> Double.isFinite(point.error()))
        .map(point -> new RunRecord.TracedError(point.iteration(), point.seconds(), point.error()))
        .toList();
  }

  private OnFleets simulate(PlannedRun planned, Run run) {
    Fleets fleets = study.fleets();
    OnFleets found = OnFleets.empty();
    if (fleets.count() == 0
        || !(run.problem() instanceof FleetModel model)
        || run.check().verdict() == Verdict.REFUTED) {
      return found;
    }
    Simulation base = Simulation.of(model, run.answer());
    List<Simulation> drawn = new ArrayList<>();
    for (int vehicles :
        fleets.vehicles().isEmpty() ? List.of(base.vehicles()) : fleets.vehicles()) {
      for (long seed = study.seed(); seed < study.seed() + fleets.seeds(); seed++) {
        drawn.add(base.withVehicles(vehicles).withSeed(seed));
      }
    }
    found.bills.addAll(billing.ofSolve(run, Scheduling.of(base).withSeed(study.seed())));
    for (Dispatch dispatch :
        fleets.dispatches().stream().map(rule -> usable(rule, model)).distinct().toList()) {
      for (Simulation fleet : drawn) {
        long start = System.nanoTime();
        Outcome outcome = fleet.withDispatch(dispatch).run();
        double seconds = run.solveSeconds() + (System.nanoTime() - start) * 1e-9;
        found.simulations.add(
            new RunRecord.Simulated(
                fleet.vehicles(), dispatch.label(), fleet.seed(), figures(outcome)));
        found.bills.add(billing.ofDispatch(Scheduling.of(fleet), outcome, seconds));
      }
    }
    drawn.forEach(fleet -> found.bills.addAll(billing.ofSchedules(Scheduling.of(fleet))));
    fleets
        .drawingOf(planned.method())
        .map(
            wanted ->
                base.withVehicles(wanted.vehicles().orElse(base.vehicles()))
                    .withSeed(study.seed())
                    .withDispatch(usable(wanted.dispatch(), model)))
        .ifPresent(fleet -> found.charts.addAll(CaseSections.charts(fleet.run())));
    return found;
  }

  /**
   * A study may mix fleets with sessions, which follow a rule of their own in place of a policy.
   */
  private static Dispatch usable(Dispatch rule, FleetModel model) {
    return Dispatch.supportedBy(model).contains(rule) ? rule : Dispatch.defaultFor(model);
  }

  private static Map<FleetFigure, Double> figures(Outcome outcome) {
    return FleetFigure.STORED.stream()
        .filter(figure -> !Double.isNaN(figure.of(outcome)))
        .collect(Collectors.toMap(figure -> figure, figure -> figure.of(outcome)));
  }

  private RunRecord result(
      PlannedRun planned,
      Run run,
      Warmth warmth,
      List<RunRecord.TracedError> trace,
      OnFleets onFleets) {
    Check check = run.check();
    return new RunRecord(
        run.answer().status(),
        check.verdict(),
        check.proves(Status.OPTIMAL),
        finite(RunOutput.objective(run)),
        finite(RunOutput.inOwnSign(run.problem(), run.answer().objective())),
        finite(RunOutput.bound(run)),
        finite(check.violation()),
        finite(check.error()),
        run.answer().iterations(),
        run.solveSeconds(),
        warmth,
        run.answer().threads().stream().boxed().findFirst().orElse(null),
        new RunRecord.Grounds(
            check.proof(),
            finite(RunOutput.provenLower(run)),
            finite(RunOutput.provenUpper(run)),
            RunOutput.boundFrom(run).orElse(null),
            finite(check.ownGap()),
            check.has(Finding.Kind.BORROWED)),
        check.findings().stream().map(Finding::message).toList(),
        trace,
        onFleets.simulations,
        onFleets.bills,
        onFleets.charts,
        new RunRecord.Provenance(
            Plan.VERSION,
            planned.method().version(),
            machine.java(),
            hardware(),
            study.seed(),
            jobs));
  }

  private String hardware() {
    return machine.processor() + ", " + machine.cores() + " cores, " + machine.system();
  }

  private static @Nullable Double finite(OptionalDouble value) {
    return value.isPresent() && Double.isFinite(value.getAsDouble())
        ? Double.valueOf(value.getAsDouble())
        : null;
  }
}
