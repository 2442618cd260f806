package org.fleetproof.fleet.dispatch;

import java.util.Optional;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Quantity;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Scenario;

/**
 * What vehicles are told: a cleaned policy on the mesh of the simulation, and the path of the
 * continuum that they are to follow.
 */
public final class Control {
  private final FleetModel solved;
  private final Policy cleaned;
  private final Rollout continuum;
  private final double[] shortfalls;
  private final FleetModel model;
  private final Policy policy;

  private Control(
      FleetModel solved, Policy cleaned, Rollout continuum, double[] shortfalls, FleetModel model) {
    this.shortfalls = shortfalls;
    this.solved = solved;
    this.cleaned = cleaned;
    this.continuum = continuum;
    this.model = model;
    policy = isOwnMesh() ? cleaned : Interpolation.policy(solved, cleaned, model);
  }

  public static Control of(FleetModel model, Policy valid, Optional<double[]> multipliers) {
    Policy cleaned = PolicyCleaning.clean(model, valid, multipliers);
    double[] shortfalls = new double[model.chain().blocks().size()];
    Rollout continuum =
        Rollout.ofStages(
            model,
            valid,
            (stage, shares) -> {
              if (stage.isLast()) {
                shortfalls[stage.block().index()] = shortfall(stage.block(), shares);
              }
            });
    return new Control(model, cleaned, continuum, shortfalls, model);
  }

  private static double shortfall(Block block, double[] finalShares) {
    double floor = block.group().finalSoc().map(FinalSoc::atLeast).orElse(0.0);
    double missing = 0;
    double total = 0;
    for (int state = 0; state < finalShares.length; state++) {
      double lack = floor - block.grid().centre(state % block.cells());
      if (lack > 0 && finalShares[state] > 0) {
        missing += finalShares[state];
        total += lack * finalShares[state];
      }
    }
    return missing == 0 ? 0 : total / missing;
  }

  /** How far below the floor the continuum leaves those that it leaves there, on average. */
  public double shortfall(Block block) {
    return shortfalls[block.index()];
  }

  public Control on(double stepSeconds, int cells) {
    if (stepSeconds == solved.grid().stepSeconds() && cells == solved.cells()) {
      return new Control(solved, cleaned, continuum, shortfalls, solved);
    }
    Scenario scenario = solved.scenario();
    try {
      if (cells < 1) {
        throw new InputException("socCells is " + cells + ". Give a number above 0.");
      }
      Scenario.Builder regridded =
          scenario.toBuilder().grid(scenario.horizonHours(), stepSeconds, cells);
      return new Control(solved, cleaned, continuum, shortfalls, FleetModel.of(regridded.build()));
    } catch (InputException e) {
      throw e.in("the mesh of the simulation");
    }
  }

  /** The same on {@link FleetModel#forFleet}. */
  public Control forFleet(int vehicles) {
    FleetModel sized = model.forFleet(vehicles);
    return sized.equals(model) ? this : new Control(solved, cleaned, continuum, shortfalls, sized);
  }

  private boolean isOwnMesh() {
    return model.grid().equals(solved.grid());
  }

  public FleetModel model() {
    return model;
  }

  public Policy policy() {
    return policy;
  }

  /** The continuum's mean share in a mode over a step of the mesh. */
  public double share(int step, int mode) {
    return Interpolation.mean(
        solved.steps(), model.steps(), step, own -> continuum.modeShare(own, mode));
  }

  /** The continuum's mean power per vehicle over a step of the mesh. */
  public double powerKw(int step) {
    return Interpolation.mean(solved.steps(), model.steps(), step, continuum::powerKw);
  }

  /** The continuum's value of a row of the mesh that a step's modes decide; NaN if unknown. */
  double rowValue(Quantity onMesh, int index, int step) {
    boolean sameRows =
        model.rows().size() == solved.rows().size()
            && model.largestPowerKw() == solved.largestPowerKw();
    if (isOwnMesh() && sameRows && index != StepRow.CONTINUED) {
      return continuum.rowValue(index);
    }
    return switch (onMesh.kind()) {
      case SHARE -> share(step, onMesh.index()) / shareOfGroup(onMesh.index());
      case POWER, PEAK, EXPORT -> powerKw(step) / model.largestPowerKw();
      case FLOOR, DISTRIBUTION, CUSTOM -> Double.NaN;
    };
  }

  private double shareOfGroup(int mode) {
    return solved.chain().blocks().stream()
        .filter(block -> mode < block.chainMode(block.modes()))
        .findFirst()
        .orElseThrow()
        .share();
  }

  /** The paper's ‖α‖∞. */
  public double largestRatePerHour() {
    double largest = 0;
    for (Stage stage : solved.chain().stages()) {
      for (int arc = 0; arc < stage.arcs(); arc++) {
        for (int cell = 0; cell < stage.block().cells(); cell++) {
          largest = Math.max(largest, cleaned.chances().at(stage, arc, cell));
        }
      }
    }
    return largest / solved.grid().stepHours();
  }
}
