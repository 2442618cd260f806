package org.fleetproof.model.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;

/** Small fleets whose schedules can be worked out by hand. */
final class Yards {
  static final int ON = 0;

  /** 10 kW, and one cell in each step. */
  static final Mode CHARGE = Mode.of("charge", Curve.constant(10), Curve.constant(0.1));

  private Yards() {}

  /** Four steps of an hour, ten cells, and these vehicles idle. Switches cost 0.5. */
  static Scenario.Builder yard(Mode charge, double... socs) {
    return Scenario.builder("yard")
        .grid(4, 3600, 10)
        .fleet(Fleet.listed("idle", socs))
        .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
        .addMode(charge)
        .addSwitch("idle", "charge", 0.5, 0)
        .addSwitch("charge", "idle", 0.5, 0);
  }

  static Mode capped(double maxShare) {
    return CHARGE.withMaxShare(Series.constant(maxShare));
  }

  static double[] alike(int count, double soc) {
    double[] socs = new double[count];
    Arrays.fill(socs, soc);
    return socs;
  }

  static Simulation simulation(Scenario.Builder scenario, Policy.Chances chances) {
    FleetModel model = FleetModel.of(scenario.build());
    return Simulation.of(model, Policy.of(model, chances));
  }

  /** With a policy that never switches. */
  static Simulation simulation(Scenario.Builder scenario) {
    return simulation(scenario, (step, arc, cell) -> 0);
  }

  static List<Integer> charging(Outcome outcome) {
    return IntStream.range(0, outcome.schedule().model().steps())
        .mapToObj(step -> (int) Math.round(outcome.modeShare(step, 1) * outcome.vehicles()))
        .toList();
  }
}
