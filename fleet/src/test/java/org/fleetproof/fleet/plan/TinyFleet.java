package org.fleetproof.fleet.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.simulation.Enumeration;
import org.fleetproof.model.simulation.Outcome;

/** One of the fleets of {@link Enumeration}, with a schedule that can be changed and replayed. */
final class TinyFleet {
  final FleetModel model;
  final Plans plans;
  final FleetProblem problem;
  final SplittableRandom random;

  /** Nobody switches at first. */
  private TinyFleet(FleetModel stated, int seed) {
    int vehicles = stated.scenario().vehicles();
    model = stated.forFleet(vehicles);
    plans = new Plans(model, Arrivals.draw(model, vehicles, 1));
    problem = new FleetProblem(model.chain(), plans.arrivals(), stage -> stage);
    random = new SplittableRandom(seed);
  }

  /** Plain fleets and groups. */
  static List<TinyFleet> all() {
    return IntStream.range(0, Integer.getInteger("fleetproof.fleets", 60))
        .boxed()
        .flatMap(
            seed ->
                Stream.of(
                    new TinyFleet(Enumeration.tiny(seed), seed),
                    new TinyFleet(Enumeration.depot(seed), seed)))
        .toList();
  }

  List<byte[]> plansOf(int vehicle) {
    return Enumeration.plansOf(plans, vehicle);
  }

  /** Gives every vehicle one of its plans at random. */
  void shuffle() {
    for (int vehicle = 0; vehicle < plans.vehicles(); vehicle++) {
      List<byte[]> own = plansOf(vehicle);
      plans.assign(vehicle, own.get(random.nextInt(own.size())));
    }
  }

  /** The replays of the schedule with each plan of one vehicle, as a function sees them. */
  <T> List<T> alternatives(int vehicle, Function<Outcome, T> seen) {
    byte[] own = plans.plan(vehicle);
    List<T> all = new ArrayList<>();
    for (byte[] plan : plansOf(vehicle)) {
      plans.assign(vehicle, plan);
      all.add(seen.apply(Outcome.of(plans)));
    }
    plans.assign(vehicle, own);
    return all;
  }

  Ledger ledger(double[] prices) {
    Ledger ledger = new Ledger(problem, prices, new double[prices.length], 0);
    for (int vehicle = 0; vehicle < plans.vehicles(); vehicle++) {
      ledger.enter(problem.column(vehicle, plans.plan(vehicle)), 1);
    }
    return ledger;
  }

  Replanning replanning() {
    double[] finalSocs =
        IntStream.range(0, plans.vehicles()).mapToDouble(plans::finalSoc).toArray();
    return Replanning.of(plans, finalSocs, problem.rowSums(plans));
  }

  double[] anyPrices() {
    return random.doubles(problem.rows.length, -2, 2).toArray();
  }

  /** What a vehicle pays for a plan once it has arrived, read from the chain alone. */
  double paid(int vehicle, byte[] plan, RowCharge charges) {
    Arrivals fleet = plans.arrivals();
    Block block = fleet.block(vehicle);
    int mode = fleet.mode(vehicle);
    double soc = fleet.soc(vehicle);
    double paid = 0;
    for (int at = 0; at < plan.length; at++) {
      Stage stage = model.chain().stage(block, fleet.firstStep(vehicle) + at);
      paid += plan[at] == mode ? 0 : stage.cost(plans.routes(block).arc(mode, plan[at])).linear();
      mode = plan[at];
      paid += read(stage.after(), mode, soc, charges);
      soc = plans.after(block, mode, soc);
      paid += read(model.chain().next(stage).before(), mode, soc, charges);
    }
    return paid;
  }

  /** The least of that over all of its plans. */
  double least(int vehicle, RowCharge charges) {
    return plansOf(vehicle).stream()
        .mapToDouble(plan -> paid(vehicle, plan, charges))
        .min()
        .orElseThrow();
  }

  static double read(List<Reading> readings, int mode, double soc, RowCharge charges) {
    double paid = 0;
    for (Reading reading : readings) {
      double weight = reading.exact().weight(mode, soc);
      paid +=
          reading.isCoupled() ? charges.charge(reading.row(), weight) : reading.price() * weight;
    }
    return paid;
  }

  @Override
  public String toString() {
    return model.name();
  }
}
