package org.fleetproof.fleet.plan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Limit;
import org.fleetproof.model.discrete.Reading;

/**
 * Gives vehicles of a finished schedule their best plans at the true costs, while the others keep
 * theirs. In a large fleet, vehicles that arrive alike take the same plan for as long as it still
 * does its job, so the searches do not grow with the fleet.
 */
public final class Replanning {
  /** A plan serves at most this part of the fleet: marginal costs change as others take it. */
  private static final int PLANS_PER_FLEET = 200;

  /** It serves vehicles that are up to this part of a cell fuller than the one that it is for. */
  private static final double ALIKE = 0.25;

  /**
   * After so many searches in vain, each further one skips this part of the vehicles, as faring
   * alike.
   */
  private static final int PATIENCE = 50;

  private static final int MOST_ROUNDS = 6;
  private static final int BEAM = 8;

  /**
   * A cost to go guides just one search, which itself pays the true charges. So a rough one will
   * do: with so many pieces, and an error of so many steps' costs.
   */
  private static final int PIECES = 60;

  private static final double TOLERANCE = 5;

  /** The rounding error of an excess, in vehicles. */
  private static final double NOTHING = 1e-11;

  /**
   * The most that the cost to go charges for a step, in plans' costs. It cannot tell how much room
   * a vehicle needs, so it shuns a full row but never gives up the floor for it.
   */
  private static final double DEAREST_STEP = 10;

  /** What a top-up charges for a whole battery's shortfall, in plans' costs. */
  private static final double TOP_UP_PRICE = 1e4;

  /** At this multiple of its highest price, the floor comes before the limits. */
  private static final double AT_ANY_RATE = 1e6;

  /** What a new plan is for. None may break the limits more than they are broken. */
  private enum Aim {
    /** To break the limits less, without losing the floor. */
    RELIEF,
    /** To break the limits less. */
    LIMITS,
    /** To reach the floor. */
    FLOOR,
    /** To reach the floor with as little as possible of what is limited. */
    THRIFT,
    /** To cost less, whether or not it reaches the floor. */
    COST
  }

  private final FleetProblem problem;
  private final Plans plans;
  private final Arrivals fleet;
  private final double[] finalSocs;
  private final Ledger ledger;
  private final BeamSearch beam;
  private final int batch;
  private final BitSet changed = new BitSet();

  private Replanning(FleetProblem problem, Plans plans, double[] finalSocs, double[] rowSums) {
    this.problem = problem;
    this.plans = plans;
    this.finalSocs = finalSocs;
    fleet = plans.arrivals();
    beam = problem.beam(BEAM);
    batch = Math.max(1, fleet.count() / PLANS_PER_FLEET);
    ledger = new Ledger(problem, new double[rowSums.length], rowSums, 0);
    ledger.blend(1);
    for (int row = 0; row < rowSums.length; row++) {
      ledger.penalty(row, problem.rows[row].isFloor ? 0 : problem.scale.highestPrice(row));
    }
  }

  /** Takes the schedule's final charges, which it keeps up to date, and the sums of its rows. */
  public static Replanning of(Plans plans, double[] finalSocs, double[] rowSums) {
    return new Replanning(problemOf(plans), plans, finalSocs, rowSums);
  }

  /**
   * Gives vehicles that miss their floor as much charge as the others leave room for.
   *
   * @return how many got a new plan
   */
  public static int topUp(Plans plans, int[] vehicles) {
    FleetProblem problem = problemOf(plans);
    double price = TOP_UP_PRICE * problem.scale.planCost();
    problem = problem.readingAtEnd(block -> Reading.ofShortfall(plans.floor(block), price));
    double[] finalSocs =
        IntStream.range(0, plans.vehicles()).mapToDouble(plans::finalSoc).toArray();
    Replanning replanning = new Replanning(problem, plans, finalSocs, problem.rowSums(plans));
    replanning.cheapen(vehicles);
    return replanning.changed();
  }

  private static FleetProblem problemOf(Plans plans) {
    return new FleetProblem(
        plans.model().chain(),
        plans.arrivals(),
        stage ->
            stage.withCosts(
                stage.costs().stream()
                    .map(cost -> alone(cost, stage.block(), plans.vehicles()))
                    .toList()));
  }

  /** A vehicle that switches by itself is alone in its flow, at worst at a chance of 1. */
  private static ArcCost alone(ArcCost cost, Block block, int vehicles) {
    double share = cost.isPerVehicle() ? 1 : 1.0 / vehicles;
    int cells = cost instanceof ArcCost.Quadratic ? 1 : block.cells();
    double sum = 0;
    for (int cell = 0; cell < cells; cell++) {
      sum += cost.value(cell, share, 1) - cost.value(cell, share, 0);
    }
    // A barrier at a chance of 1 does not forbid the switch: a vehicle is seldom alone in its cell.
    return new ArcCost.Quadratic(Double.isFinite(sum) ? sum / cells / share : cost.linear(), 0);
  }

  /** The number of vehicles that were given a new plan. */
  public int changed() {
    return changed.cardinality();
  }

  /** Moves vehicles out of the way of broken limits; at the cost of their floor only if need be. */
  public void keepLimits() {
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0;
        round < MOST_ROUNDS && ledger.excess() > 0 && ledger.excess() < before;
        round++) {
      before = ledger.excess();
      replan(IntStream.range(0, fleet.count()).filter(v -> ledger.offends(column(v))), Aim.RELIEF);
      replan(IntStream.range(0, fleet.count()), Aim.RELIEF);
      replan(IntStream.range(0, fleet.count()), Aim.LIMITS);
    }
  }

  /** Brings these vehicles to the floor within the limits, where they can be, the fullest first. */
  public void toFloor(int[] vehicles) {
    replan(IntStream.of(vehicles), Aim.FLOOR);
  }

  /** The same, or keeps them there, with as little as possible of what is limited. */
  public void toFloorThriftily(int[] vehicles) {
    replan(IntStream.of(vehicles), Aim.THRIFT);
  }

  /** Gives these vehicles cheaper plans within the limits, where there are any. */
  public void cheapen(int[] vehicles) {
    replan(IntStream.of(vehicles), Aim.COST);
  }

  /**
   * Lets a {@link RoomSearch} move other vehicles to make room for those that wait.
   *
   * @return whether that helped; if not, nothing has changed
   */
  public boolean makeRoom(int[] waiting, IntPredicate mayMove) {
    Map<Integer, byte[]> moved =
        new RoomSearch(problem, ledger.sums())
            .plans(plans, waiting, mayMove, tolerance(), this::pricer);
    moved.forEach(this::replace);
    return !moved.isEmpty();
  }

  /** Gives every vehicle its plan in another schedule, unless that breaks the limits more. */
  public boolean adopt(Plans other) {
    if (new Ledger(problem, ledger.prices, problem.rowSums(other), 0).excess() > ledger.excess()) {
      return false;
    }
    IntStream.range(0, fleet.count()).forEach(vehicle -> replace(vehicle, other.plan(vehicle)));
    return true;
  }

  /** The limits that would be broken if a vehicle took the least room that it needs. */
  public List<Limit> limitsInTheWay(int vehicle) {
    PlanColumn own = column(vehicle);
    ledger.enter(own, -1);
    PlanColumn forced = problem.column(vehicle, search(vehicle, charges(AT_ANY_RATE)));
    ledger.enter(forced, 1);
    List<Limit> limits =
        IntStream.of(ledger.brokenRows())
            .filter(row -> problem.rows[row].isHardLimit())
            .mapToObj(this::brokenLimit)
            .toList();
    ledger.enter(forced, -1);
    ledger.enter(own, 1);
    return limits;
  }

  private Limit brokenLimit(int row) {
    boolean upper = problem.rows[row].slack(ledger.sums()[row], 1) < 0;
    return problem.chain.couplings().rows().get(row).limit(upper);
  }

  private void replan(IntStream vehicles, Aim aim) {
    int[] sorted = fleet.sortedByKindAndSoc(vehicles);
    RowCharge charges = aim == Aim.THRIFT ? thrifty() : charges(aim == Aim.COST ? 0 : 1);
    boolean forLimits = aim == Aim.RELIEF || aim == Aim.LIMITS;
    int planned = -1;
    for (int turn = 0, inVain = 0; turn < sorted.length && (!forLimits || ledger.excess() > 0); ) {
      int vehicle = inTurn(sorted, turn);
      PlanColumn own = column(vehicle);
      ledger.enter(own, -1);
      ledger.holdPeaks();
      boolean served =
          planned >= 0
              && turn % batch > 0
              && areAlike(planned, vehicle)
              && take(vehicle, own, plans.plan(planned), aim);
      if (!served) {
        served = take(vehicle, own, search(vehicle, charges), aim);
        planned = served ? vehicle : -1;
      }
      if (!served) {
        ledger.enter(own, 1);
      }
      turn += served ? 1 : strideAfterFailure(++inVain, sorted, turn);
    }
  }

  /** Enters a vehicle that is out of the ledger with a new plan, if that meets the aim. */
  private boolean take(int vehicle, PlanColumn own, byte[] plan, Aim aim) {
    PlanColumn offered = problem.column(vehicle, plan);
    double relief = ledger.addedExcess(own) - ledger.addedExcess(offered);
    double soc = plans.finalSoc(vehicle, plan);
    Block block = fleet.block(vehicle);
    boolean misses = block.limitsMisses() && plans.isBelowFloor(block, soc);
    boolean meets =
        switch (aim) {
          case RELIEF ->
              relief > NOTHING && (!misses || plans.isBelowFloor(block, finalSocs[vehicle]));
          case LIMITS -> relief > NOTHING;
          case FLOOR -> relief >= -NOTHING && !misses;
          case THRIFT ->
              relief >= -NOTHING
                  && !misses
                  && (plans.isBelowFloor(block, finalSocs[vehicle])
                      || use(offered) < use(own) - NOTHING);
          case COST -> relief >= -NOTHING && ledger.charge(offered) < ledger.charge(own);
        };
    if (meets) {
      enter(vehicle, offered, soc);
    }
    return meets;
  }

  private void replace(int vehicle, byte[] plan) {
    if (!Arrays.equals(plan, plans.plan(vehicle))) {
      ledger.enter(column(vehicle), -1);
      enter(vehicle, problem.column(vehicle, plan), plans.finalSoc(vehicle, plan));
    }
  }

  private void enter(int vehicle, PlanColumn column, double finalSoc) {
    ledger.enter(column, 1);

    plans.assign(vehicle, column.plan);
    finalSocs[vehicle] = finalSoc;
    changed.set(vehicle);
  }

  /** The ledger's, with every miss at a multiple of the floor's highest price. */
  private RowCharge charges(double multiple) {
    return (row, weight) ->
        problem.rows[row].isFloor
            ? multiple * problem.scale.highestPrice(row) * weight
            : ledger.charge(row, weight);
  }

  private RowCharge thrifty() {
    RowCharge charges = charges(1);
    return (row, weight) ->
        charges.charge(row, weight) + problem.scale.planPrice(1, row) * use(row, weight);
  }

  /** What a weight takes of a row's room. */
  private double use(int row, double weight) {
    return problem.rows[row].isCapped() ? Math.max(0, weight) : 0;
  }

  private double use(PlanColumn column) {
    return IntStream.range(0, column.rows.length)
        .mapToDouble(i -> use(column.rows[i], column.weights[i]))
        .sum();
  }

  private byte[] search(int vehicle, RowCharge charges) {
    return pricer(charges).best(problem.start(vehicle), charges);
  }

  private Pricer pricer(RowCharge charges) {
    return new Pricer(beam, any -> 1, term -> secant(term, charges), tolerance(), PIECES);
  }

  /** The price at which a term's largest weight pays what it is charged. */
  private double secant(PricingProblem.Term term, RowCharge charges) {
    if (term.row() < 0) {
      return term.price();
    }
    double weight = term.weight().extreme();
    double most =
        problem.rows[term.row()].isHardLimit()
            ? problem.scale.planPrice(DEAREST_STEP, term.row())
            : Double.POSITIVE_INFINITY;
    return Math.max(-most, Math.min(most, charges.charge(term.row(), weight) / weight));
  }

  private double tolerance() {
    return problem.scale.stepCost() * TOLERANCE;
  }

  private PlanColumn column(int vehicle) {
    return problem.column(vehicle, plans.plan(vehicle));
  }

  /**
   * The fullest batch comes first, and within a batch the emptiest vehicle: what is enough for it
   * is enough for the next.
   */
  private int inTurn(int[] sorted, int turn) {
    int firstOfBatch = Math.max(0, sorted.length - (turn / batch + 1) * batch);
    return sorted[firstOfBatch + turn % batch];
  }

  /** Only vehicles of the same kind are taken to fare alike. */
  private int strideAfterFailure(int failures, int[] sorted, int turn) {
    int most = failures < PATIENCE ? 1 : 1 + sorted.length / PATIENCE;
    int stride = 1;
    while (stride < most
        && turn + stride < sorted.length
        && fleet.areAlike(inTurn(sorted, turn), inTurn(sorted, turn + stride))) {
      stride++;
    }
    return stride;
  }

  private boolean areAlike(int planned, int vehicle) {
    return fleet.areAlike(vehicle, planned)
        && fleet.soc(vehicle) - fleet.soc(planned) < ALIKE / fleet.block(vehicle).cells();
  }
}
