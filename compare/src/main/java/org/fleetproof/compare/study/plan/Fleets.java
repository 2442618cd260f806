package org.fleetproof.compare.study.plan;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.scheduling.ScheduleMethod;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.model.simulation.Simulation;

/**
 * The finite fleets on which each policy is tried: every size under every rule with every seed.
 *
 * @param vehicles the sizes; empty for the case's own
 * @param dispatches the rules; empty if the study does not simulate
 * @param seeds how many, counting up from the study's seed
 * @param published figures from elsewhere, to show beside ours
 */
public record Fleets(
    List<Integer> vehicles,
    List<Dispatch> dispatches,
    int seeds,
    List<Published> published,
    Bills bills,
    Optional<Drawing> drawing) {
  static final Fleets NONE =
      new Fleets(List.of(), List.of(), 0, List.of(), Bills.DEFAULT, Optional.empty());

  /**
   * The one fleet of which charts are drawn.
   *
   * @param solver the label of the solver whose policy it follows; empty for each solver in turn
   * @param vehicles empty for the case's own number
   */
  public record Drawing(Optional<String> solver, Optional<Integer> vehicles, Dispatch dispatch) {}

  /** The fleet to draw under this method's policy, if any. */
  public Optional<Drawing> drawingOf(SolverSetup method) {
    return drawing.filter(wanted -> wanted.solver.map(method.label()::equals).orElse(true));
  }

  /**
   * What the dispatches' bills are held against.
   *
   * @param bound whether to prove a bound for each fleet
   * @param methods the ways to schedule each fleet
   */
  public record Bills(
      boolean bound, List<ScheduleMethod> methods, OptionalDouble timeLimitSeconds) {
    static final Bills DEFAULT = new Bills(true, List.of(), OptionalDouble.empty());
  }

  /** The same fleets with no bound, schedule or charts. */
  Fleets simulatedOnly() {
    return new Fleets(
        vehicles,
        dispatches,
        seeds,
        published,
        new Bills(false, List.of(), OptionalDouble.empty()),
        Optional.empty());
  }

  /** Figures that someone else reports for a fleet of this size. */
  public record Published(int vehicles, Map<FleetFigure, Double> figures) {}

  /** The published value of a figure for a fleet of this size. */
  public Optional<Double> published(int size, FleetFigure figure) {
    return published.stream()
        .filter(entry -> entry.vehicles() == size)
        .flatMap(entry -> Stream.ofNullable(entry.figures().get(figure)))
        .findFirst();
  }

  /** Refuses a fleet that would not fit in the heap. */
  void checkSize(Problem problem, Variant variant) {
    if (count() > 0 && problem instanceof FleetModel model) {
      int largest = vehicles.isEmpty() ? model.scenario().vehicles() : Collections.max(vehicles);
      try {
        Simulation.checkSize(
            model, Math.max(largest, drawing.flatMap(Drawing::vehicles).orElse(0)));
      } catch (InputException e) {
        throw e.in(variant.label());
      }
    }
  }

  /** The number of simulations of one policy. */
  public double count() {
    return (double) Math.max(1, vehicles.size())
        * (dispatches.size() + bills.methods().size())
        * seeds;
  }
}
