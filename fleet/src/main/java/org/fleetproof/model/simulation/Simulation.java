package org.fleetproof.model.simulation;

import java.util.Objects;
import java.util.Optional;
import org.fleetproof.fleet.dispatch.CarryRule;
import org.fleetproof.fleet.dispatch.Control;
import org.fleetproof.fleet.dispatch.DispatchState;
import org.fleetproof.fleet.dispatch.EagerRule;
import org.fleetproof.fleet.dispatch.PaperRule;
import org.fleetproof.fleet.dispatch.PolicyCleaning;
import org.fleetproof.fleet.dispatch.Repair;
import org.fleetproof.fleet.dispatch.Rule;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.jspecify.annotations.Nullable;

/**
 * A policy or a rule applied to a fleet of real vehicles. Immutable; the same settings give the
 * same outcome on any machine, and the same seed gives the same fleet whatever the policy and the
 * dispatch.
 *
 * <pre>{@code
 * Outcome outcome = Simulation.of(model, run.answer()).withVehicles(100).withSeed(7).run();
 * }</pre>
 */
public final class Simulation {
  private final FleetModel model;
  private final @Nullable Continuum continuum;
  private final int vehicles;
  private final long seed;
  private final Dispatch dispatch;

  private Simulation(
      FleetModel model, @Nullable Continuum continuum, int vehicles, long seed, Dispatch dispatch) {
    this.model = model;
    this.continuum = continuum;
    this.vehicles = vehicles;
    this.seed = seed;
    this.dispatch = dispatch;
  }

  /** Simulates a rule that needs no policy: least laxity, with the case's vehicles and seed 1. */
  public static Simulation of(FleetModel model) {
    return new Simulation(model, null, model.scenario().vehicles(), 1, Dispatch.LEAST_LAXITY);
  }

  /**
   * Simulates an answer's policy, with the case's vehicles, seed 1 and the balanced dispatch. Its
   * multipliers, if any, guide vehicles in cells that the continuum never visits. Sessions ignore
   * the answer, and follow a rule.
   *
   * @throws InputException if the answer holds no policy for this model
   */
  public static Simulation of(FleetModel model, Answer answer) {
    if (!Dispatch.defaultFor(model).followsPolicy()) {
      return of(model);
    }
    Policy policy =
        Checker.policy(model, answer)
            .orElseThrow(() -> new InputException("The answer holds no policy to simulate."));
    return of(model, policy, Checker.multipliers(model, answer));
  }

  /** Simulates a bare policy. A cell that the continuum never visits takes its neighbour's rule. */
  public static Simulation of(FleetModel model, Policy policy) {
    if (!Dispatch.defaultFor(model).followsPolicy()) {
      return of(model);
    }
    if (!policy.fits(model)) {
      throw new InputException("The policy has other steps, switches or cells than the model.");
    }
    return of(model, policy, Optional.empty());
  }

  private static Simulation of(FleetModel model, Policy raw, Optional<double[]> multipliers) {
    Policy valid = PolicyCleaning.valid(model, raw.chances()::at);
    return new Simulation(
        model,
        new Continuum(Control.of(model, valid, multipliers), Costs.of(model, valid)),
        model.scenario().vehicles(),
        1,
        Dispatch.BALANCED);
  }

  /** Another number of vehicles. The site's limits, base load and target scale in proportion. */
  public Simulation withVehicles(int count) {
    return new Simulation(model, continuum, checkCount(model, count), seed, dispatch);
  }

  static int checkCount(FleetModel model, int vehicles) {
    if (vehicles < Math.min(1, model.scenario().vehicles())) {
      throw new InputException("vehicles is " + vehicles + ". Give a whole number from 1.");
    }
    return vehicles;
  }

  /** Another draw of the vehicles' initial charges and of their order of arrival. */
  public Simulation withSeed(long value) {
    return new Simulation(model, continuum, vehicles, value, dispatch);
  }

  /**
   * Another rule.
   *
   * @throws InputException if it follows a policy, and there is none
   */
  public Simulation withDispatch(Dispatch rule) {
    if (continuum == null && rule.followsPolicy()) {
      throw new InputException(
          "The dispatch %s follows a policy, and %s. Choose least-laxity or on-arrival, or plan with 'fleetproof schedule'."
              .formatted(
                  rule.label(),
                  Dispatch.supportedBy(model).contains(rule)
                      ? "none was given"
                      : "sessions have none"));
    }
    return new Simulation(model, continuum, vehicles, seed, rule);
  }

  /**
   * Interpolates the policy to another mesh, on which the fleet is dispatched and measured.
   *
   * @throws InputException if the step does not divide the horizon, or the mesh is too large
   */
  public Simulation withMesh(Mesh mesh) {
    if (continuum == null) {
      if (!mesh.equals(Mesh.of(model))) {
        throw new InputException(
            "Only a policy can be applied on another mesh, and here there is none. Leave the mesh"
                + " out, or change the case's stepSeconds.");
      }
      return this;
    }
    Control control = continuum.control().on(mesh.stepSeconds(), mesh.cells());
    return new Simulation(
        control.model(), new Continuum(control, continuum.costs()), vehicles, seed, dispatch);
  }

  /** The model on the mesh of the simulation. */
  public FleetModel model() {
    return model;
  }

  /** The policy that vehicles are given: cleaned of noise, and on the mesh of the simulation. */
  Policy policy() {
    return Objects.requireNonNull(continuum).control().policy();
  }

  public int vehicles() {
    return vehicles;
  }

  public long seed() {
    return seed;
  }

  public Dispatch dispatch() {
    return dispatch;
  }

  public MeshCondition meshCondition() {
    double rate = continuum == null ? 0 : continuum.control().largestRatePerHour();
    return MeshCondition.of(model.grid(), Math.max(1, vehicles), rate);
  }

  /**
   * Tells, before any solve, whether {@link #run()} would refuse.
   *
   * @throws InputException if so many vehicles do not fit in the heap
   */
  public static void checkSize(FleetModel model, int vehicles) {
    Roster.checkSize(model, vehicles);
  }

  /**
   * Draws the fleet, dispatches it and measures what happens.
   *
   * @throws InputException if so many vehicles do not fit in the heap
   */
  public Outcome run() {
    if (continuum == null) {
      return Roster.draw(model, vehicles, seed).dispatch(dispatch);
    }
    checkSize(model, vehicles);
    Control control = continuum.control();
    Control sized = control.forFleet(vehicles);
    Plans schedule = new Plans(sized.model(), Arrivals.draw(sized.model(), vehicles, seed));

    Rule rule =
        switch (dispatch) {
          case BALANCED -> new CarryRule(sized, vehicles, seed);
          case PAPER -> new PaperRule(sized, schedule.arrivals());
          case ON_ARRIVAL -> new EagerRule(schedule, false);
          case LEAST_LAXITY -> new EagerRule(schedule, true);
        };
    DispatchState dispatched = DispatchState.run(schedule, rule);
    Misses misses =
        dispatch == Dispatch.BALANCED
            ? Misses.after(
                Repair.run(schedule, dispatched, control), schedule, dispatched.finalSocs())
            : Misses.unrepaired(schedule, dispatched.finalSocs());
    return new ModeOutcome(new Replay(schedule), misses, dispatch, continuum);
  }
}
