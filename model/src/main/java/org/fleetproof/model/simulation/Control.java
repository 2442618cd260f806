package org.fleetproof.model.simulation;

import java.util.Optional;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.scenario.Scenario;

/**
 * What vehicles are told: a cleaned policy on the mesh of the simulation, and the course of the
 * continuum that they are to follow.
 */
final class Control {
  private final FleetModel solved;
  private final Policy cleaned;
  private final Rollout continuum;
  private final FleetModel model;
  private final Policy policy;

  private Control(FleetModel solved, Policy cleaned, Rollout continuum, FleetModel model) {
    this.solved = solved;
    this.cleaned = cleaned;
    this.continuum = continuum;
    this.model = model;
    policy = isOwnMesh() ? cleaned : Interpolation.policy(solved, cleaned, model);
  }

  static Control of(FleetModel model, Policy raw, Optional<double[]> multipliers) {
    Policy valid = PolicyCleaning.valid(model, raw::chance);
    Policy cleaned = PolicyCleaning.clean(model, valid, multipliers);
    return new Control(model, cleaned, Rollout.of(model, valid), model);
  }

  Control on(Mesh mesh) {
    if (mesh.equals(Mesh.of(solved))) {
      return new Control(solved, cleaned, continuum, solved);
    }
    Scenario scenario = solved.scenario();
    try {
      Scenario.Builder regridded =
          scenario.toBuilder().grid(scenario.horizonHours(), mesh.stepSeconds(), mesh.cells());
      return new Control(solved, cleaned, continuum, FleetModel.of(regridded.build()));
    } catch (InputException e) {
      throw e.in("the mesh of the simulation");
    }
  }

  private boolean isOwnMesh() {
    return model.grid().equals(solved.grid());
  }

  FleetModel model() {
    return model;
  }

  Policy policy() {
    return policy;
  }

  /** The continuum's mean share in a mode over a step of the mesh. */
  double share(int step, int mode) {
    return Interpolation.mean(
        solved.steps(), model.steps(), step, own -> continuum.modeShare(own, mode));
  }

  /** The continuum's mean power per vehicle over a step of the mesh. */
  double powerKw(int step) {
    return Interpolation.mean(solved.steps(), model.steps(), step, continuum::powerKw);
  }

  /** The continuum's value of a share or power row of the mesh, which a step's modes decide. */
  double rowValue(CouplingRow onMesh, int index, int step) {
    if (isOwnMesh() && index < solved.rows().size()) {
      return continuum.rowValue(index);
    }
    return onMesh.kind() == CouplingRow.Kind.SHARE
        ? share(step, onMesh.index())
        : powerKw(step) / model.largestPowerKw();
  }

  /** The paper's ‖α‖∞. */
  double largestRatePerHour() {
    double largest = 0;
    for (int step = 0; step < solved.steps(); step++) {
      for (int arc = 0; arc < solved.arcs().size(); arc++) {
        for (int cell = 0; cell < solved.cells(); cell++) {
          largest = Math.max(largest, cleaned.chance(step, arc, cell));
        }
      }
    }
    return largest / solved.grid().stepHours();
  }
}
