package org.fleetproof.compare.comparison;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Stage;

/**
 * The money that a policy moves for each vehicle, of which a misplaced share changes a part.
 *
 * @param running the running cost with every payment counted as positive, so that earnings cancel
 *     nothing, and each mode at its full power
 * @param largestPayment the most that one vehicle pays at once: for a step's energy and peak, or a
 *     switch
 */
record Stake(double running, double largestPayment) {
  static Stake of(FleetModel model, Policy policy) {
    double[] paid = {0};
    double[] largest = {model.chain().largestSwitchCost()};
    double[][] fullKw =
        model.chain().blocks().stream().map(Stake::largestPowersKw).toArray(double[][]::new);
    Rollout rollout =
        Rollout.ofStages(
            model,
            policy,
            (stage, shares) -> {
              if (stage.isLast()) {
                paid[0] += shortfall(stage, shares);
                return;
              }
              double perKw = Math.abs(model.pricePerKwh(stage.step())) * model.grid().stepHours();
              double[] kw = fullKw[stage.block().index()];
              paid[0] += during(stage, policy, shares, mode -> perKw * kw[mode]);
              double withPeak = perKw + model.scenario().site().demandChargePerKw();
              largest[0] = Math.max(largest[0], withPeak * Arrays.stream(kw).max().orElseThrow());
            });
    double running =
        paid[0]
            + model.chain().couplings().softLimits().stream()
                .mapToDouble(limit -> limit.price() * rollout.overrun(limit))
                .sum();
    // A payment beyond all that a vehicle pays is a penalty, which no good policy meets.
    return new Stake(running, Math.min(largest[0], Math.max(running, model.moneyScale())));
  }

  /** What a step's switches cost, and its energy at a payment for each mode. */
  private static double during(
      Stage stage, Policy policy, double[] shares, IntToDoubleFunction payment) {
    Block block = stage.block();
    double paid = 0;
    for (int state = 0; state < shares.length; state++) {
      int mode = state / block.cells();
      int cell = state % block.cells();
      double energy = payment.applyAsDouble(mode);
      for (int arc : block.arcsFrom(mode)) {
        double chance = policy.chances().at(stage, arc, cell);
        paid += Math.abs(stage.cost(arc).value(cell, shares[state], chance));
        energy += chance * (payment.applyAsDouble(block.to(arc)) - payment.applyAsDouble(mode));
      }
      paid += shares[state] * energy;
    }
    return paid;
  }

  /** What those who leave pay beyond a full vehicle, whose payment no policy changes. */
  private static double shortfall(Stage last, double[] shares) {
    int full = last.block().cells() - 1;
    return IntStream.range(0, shares.length)
        .mapToDouble(s -> shares[s] * Math.abs(last.fixedPrice(s, s) - last.fixedPrice(full, full)))
        .sum();
  }

  private static double[] largestPowersKw(Block block) {
    double[] kw = new double[block.modes()];
    for (int state = 0; state < block.states(); state++) {
      int mode = state / block.cells();
      kw[mode] = Math.max(kw[mode], Math.abs(block.powerKw().at(state)));
    }
    return kw;
  }
}
