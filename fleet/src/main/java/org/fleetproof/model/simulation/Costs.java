package org.fleetproof.model.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.CostPart;
import org.fleetproof.model.discrete.Couplings;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.SoftLimit;
import org.fleetproof.model.discrete.Stage;

/**
 * The terms of the model's objective, on a fleet or on the continuum, in money per vehicle.
 *
 * @param energy at the prices, as the case's timing reads them
 * @param switching each switch's cost
 * @param rush rushCost/Δt·f²/x, with f of the x vehicles in a mode and cell switching together; or
 *     a user's own switching cost
 * @param tracking the costs on shares, site power and the final distribution, and a user's own
 * @param shortfall the cost of leaving below the floor, or of sessions' unserved energy
 * @param demand the demand charge
 * @param export what exports earn less than the price of energy
 */
public record Costs(
    double energy,
    double switching,
    double rush,
    double tracking,
    double shortfall,
    double demand,
    double export) {
  /** Those of the continuum under a policy. */
  static Costs of(FleetModel model, Policy policy) {
    Tally tally = new Tally();
    Rollout continuum =
        Rollout.ofStages(model, policy, (stage, shares) -> tally.addStage(stage, policy, shares));
    tally.addRows(
        model.chain().couplings(),
        IntStream.range(0, model.rows().size()).mapToDouble(continuum::rowValue).toArray());
    if (model.hasCosts() && model.scenario().pricePerKwh().isPresent()) {
      // Energy may be read after the switches, where the rollout shows no shares.
      tally.add(CostPart.ENERGY, continuum.objective() - tally.costs().total());
    }
    return tally.costs();
  }

  /** Adds up money by what it is paid for. */
  @SuppressWarnings("EnumOrdinal") // A map would box a number for each vehicle in each step.
  static final class Tally {
    private final double[] paid = new double[CostPart.values().length];

    void add(CostPart part, double money) {
      paid[part.ordinal()] += money;
    }

    /** Adds what the coupling rows cost at these values. */
    void addRows(Couplings couplings, double[] rowValues) {
      add(
          CostPart.TRACKING,
          IntStream.range(0, rowValues.length)
              .mapToDouble(row -> couplings.cost(row).value(rowValues[row]))
              .sum());
      for (SoftLimit limit : couplings.softLimits()) {
        add(limit.part(), limit.price() * limit.overrun(rowValues));
      }
    }

    /** Adds all but the energy that the continuum pays for in a stage. */
    private void addStage(Stage stage, Policy policy, double[] shares) {
      int cells = stage.block().cells();
      for (int arc = 0; arc < stage.arcs(); arc++) {
        for (int cell = 0; cell < cells; cell++) {
          double chance = policy.chances().at(stage, arc, cell);
          double share = shares[stage.block().from(arc) * cells + cell];
          add(CostPart.SWITCHING, stage.cost(arc).linear() * (chance * share));
          add(CostPart.RUSH, stage.cost(arc).nonlinear(cell, share, chance));
        }
      }
      for (Reading reading : stage.before()) {
        if (!reading.isCoupled() && reading.part() != CostPart.ENERGY) {
          add(reading.part(), reading.price() * reading.weights().sum(shares));
        }
      }
    }

    /** Makes a whole fleet's sums those of one vehicle. */
    void divide(int vehicles) {
      Arrays.setAll(paid, part -> paid[part] / vehicles);
    }

    Costs costs() {
      return new Costs(
          of(CostPart.ENERGY),
          of(CostPart.SWITCHING),
          of(CostPart.RUSH),
          of(CostPart.TRACKING),
          of(CostPart.SHORTFALL),
          of(CostPart.DEMAND),
          of(CostPart.EXPORT));
    }

    private double of(CostPart part) {
      return paid[part.ordinal()];
    }
  }

  /** The parts of the bill that any of these costs has; energy always. */
  public static List<CostPart> billedParts(List<Costs> costs) {
    return Stream.of(CostPart.values())
        .filter(part -> part != CostPart.RUSH)
        .filter(part -> part == CostPart.ENERGY || costs.stream().anyMatch(c -> c.of(part) != 0))
        .toList();
  }

  public double of(CostPart part) {
    return switch (part) {
      case ENERGY -> energy;
      case SWITCHING -> switching;
      case RUSH -> rush;
      case TRACKING -> tracking;
      case SHORTFALL -> shortfall;
      case DEMAND -> demand;
      case EXPORT -> export;
    };
  }

  /** All that switching costs. */
  public double allSwitching() {
    return switching + rush;
  }

  public double total() {
    return energy + switching + rush + tracking + shortfall + demand + export;
  }
}
