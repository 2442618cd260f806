package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.sessions.Demands;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SitePrices;

/**
 * Where sessions stand in the chain. Those with the same last step and charger form a block, which
 * each enters at its own first step, so the model does not grow with their number.
 *
 * <p>A block's axis is the energy still needed. A cell is one step's energy wide, so charging is an
 * exact shift by one cell, and the centre of the last cell is a need of 0. A need between two
 * centres is split between them. Mixtures of plans for the two parts can then deliver exactly what
 * a charger with adjustable power could.
 *
 * <p>A real session is an ordinary vehicle on the same axis: its power falls to 0 over the last
 * step's worth of energy, and it pays for its shortfall.
 */
public final class SessionLayout {
  /** A time or a need this near to a whole number of steps is that number. */
  private static final double WHOLE = 1e-8;

  private final SessionModel model;
  private final Sessions sessions;
  private final Grid grid;
  private final int[] blockOf;
  private final Map<Key, Extent> byKey = new HashMap<>();
  private final List<Extent> extents = new ArrayList<>();

  private record Key(int endStep, double chargerKw) {}

  /** What a block must span. */
  private static final class Extent {
    final Key key;
    int firstStep;
    int cells = 2;
    int block;

    Extent(Key key) {
      this.key = key;
      firstStep = key.endStep - 1;
    }
  }

  SessionLayout(SessionModel model) {
    this.model = model;
    sessions = model.log();
    grid = new Grid(model.scenario().horizonHours(), model.site().count(), 1);

    for (int session = 0; session < sessions.count(); session++) {
      Extent extent = byKey.computeIfAbsent(key(session), Extent::new);
      extent.firstStep = Math.min(extent.firstStep, firstStep(session));
      extent.cells = Math.max(extent.cells, 1 + (int) Math.ceil(stepsNeeded(session)));
    }
    if (sessions.count() == 0) {
      // A chain needs a block, even if nobody enters it.
      byKey.computeIfAbsent(new Key(1, 1), Extent::new);
    }
    extents.addAll(byKey.values());
    extents.sort(
        Comparator.<Extent>comparingInt(extent -> extent.key.endStep)
            .thenComparingDouble(extent -> extent.key.chargerKw));
    for (int block = 0; block < extents.size(); block++) {
      extents.get(block).block = block;
    }
    blockOf = new int[sessions.count()];
    Arrays.setAll(blockOf, session -> Objects.requireNonNull(byKey.get(key(session))).block);
  }

  /** The most cells that a block has. */
  static int mostCells(SessionModel model) {
    Demands demands = model.demands();
    double steps = 1;
    for (int index = 0; index < demands.count(); index++) {
      Demands.Demand demand = demands.get(index);
      steps = Math.max(steps, whole(demand.kwh() / (demand.kw() * model.site().stepHours())));
    }
    return 1 + (int) Math.ceil(steps);
  }

  private static double whole(double steps) {
    return Math.abs(steps - Math.rint(steps)) <= WHOLE * Math.min(1, steps)
        ? Math.rint(steps)
        : steps;
  }

  Optional<String> whyNoChain() {
    if (!model.intervals().areSteps()) {
      return Optional.of(
          "a policy needs sessions that come and go between steps, so set"
              + " sessions.resolutionSeconds to "
              + Numbers.plain(model.scenario().stepSeconds()));
    }
    return ModelLimits.whyTooLarge(sizes())
        .map(excess -> "a policy for these sessions is too large: " + excess);
  }

  private Key key(int session) {
    return new Key(endStep(session), sessions.chargerKw(session));
  }

  public Sessions sessions() {
    return sessions;
  }

  /** The position of a session's block in {@link Chain#blocks()}. */
  public int block(int session) {
    return blockOf[session];
  }

  /** The first step that lies wholly within its stay; its {@link #endStep} if none does. */
  public int firstStep(int session) {
    return model.stays().end(session) == 0 ? 1 : model.stays().first(session);
  }

  /** The step after the last in which it can charge, and 1 at the least. */
  public int endStep(int session) {
    return Math.max(1, model.stays().end(session));
  }

  /** Its place on its block's axis as it arrives. */
  public double soc(int session) {
    int cells = extents.get(blockOf[session]).cells;
    return (cells - 0.5 - stepsNeeded(session)) / cells;
  }

  /** The energy that it still needs at a place on that axis, with what does not fit its stay. */
  public double neededKwh(int session, double soc) {
    int cells = extents.get(blockOf[session]).cells;
    double steps = cells - 0.5 - soc * cells;
    return (steps > Quantity.ON_FLOOR * cells ? steps * stepKwh(session) : 0) + beyondKwh(session);
  }

  /** The part of its need that does not fit its stay even at full power. It is not on the axis. */
  public double beyondKwh(int session) {
    return model.stays().needKwh(session) - model.stays().fitKwh(session);
  }

  /** What its charger delivers in a whole step. */
  public double stepKwh(int session) {
    return sessions.chargerKw(session) * grid.stepHours();
  }

  /** The part of its need that fits its stay, in such steps. */
  public double stepsNeeded(int session) {
    return whole(model.stays().fitKwh(session) / stepKwh(session));
  }

  /** Each demand's expected energy in each step of its stay, under a policy with valid chances. */
  public double[] energiesKwh(Chain chain, Policy policy) {
    Demands demands = model.demands();
    double[] kwh = new double[(int) demands.energies()];
    for (int index = 0; index < demands.count(); index++) {
      Demands.Demand demand = demands.get(index);
      if (demand.kwh() > 0) {
        Extent extent =
            Objects.requireNonNull(byKey.get(new Key(demand.end(), demand.chargerKw())));
        rollOut(chain, policy, chain.blocks().get(extent.block), index, kwh);
      }
    }
    return kwh;
  }

  private void rollOut(Chain chain, Policy policy, Block block, int index, double[] kwh) {
    Demands.Demand demand = model.demands().get(index);
    double stepKwh = demand.kw() * grid.stepHours();
    double[] off = new double[block.cells()];
    double[] on = new double[block.cells()];
    arrive(off, whole(demand.kwh() / stepKwh));
    int column = model.demands().column(index);
    for (int step = demand.first(); step < demand.end(); step++, column++) {
      Stage stage = chain.stage(block, step);
      for (int cell = block.cells() - 2; cell >= 0; cell--) {
        double starting = off[cell] * policy.chances().at(stage, 0, cell);
        double stopping = on[cell] * policy.chances().at(stage, 1, cell);
        off[cell] += stopping - starting;
        on[cell + 1] = on[cell] + starting - stopping;
        kwh[column] += stepKwh * on[cell + 1];
      }
      on[0] = 0;
    }
  }

  /** Adds one session that needs so many steps to the two cells that it lies between. */
  private static void arrive(double[] heads, double steps) {
    int whole = Math.min(heads.length - 2, (int) steps);
    heads[heads.length - 1 - whole] += 1 - (steps - whole);
    heads[heads.length - 2 - whole] += steps - whole;
  }

  /** The prices that multipliers on the chain's rows amount to. */
  public SitePrices prices(Chain chain, double[] multipliers) {
    SitePrices prices = new SitePrices(model);
    double unitKwh = chain.powerUnitKw() * grid.stepHours();
    for (int index = 0; index < multipliers.length; index++) {
      CouplingRow row = chain.couplings().rows().get(index);
      double price = multipliers[index] / unitKwh;
      if (row.quantity().kind() == CouplingRow.Kind.PEAK) {
        prices.peak[row.step()] = price;
      } else if (row.quantity().kind() == CouplingRow.Kind.EXPORT) {
        prices.export[row.step()] = price;
      } else if (row.cost() instanceof QuadraticCost cost) {
        prices.tracking[row.step()] = cost.trackingPart(multipliers[index]) / unitKwh;
        prices.limit[row.step()] = price - prices.tracking[row.step()];
      }
    }
    return prices;
  }

  /** For each block, its steps and its cells. */
  List<ModelLimits.Size> sizes() {
    return extents.stream()
        .map(
            extent ->
                new ModelLimits.Size(extent.key.endStep - extent.firstStep, extent.cells, 2, 2))
        .toList();
  }

  List<Population> populations() {
    List<Map<Integer, double[]>> arriving = new ArrayList<>();
    extents.forEach(extent -> arriving.add(new HashMap<>()));
    int[] counts = new int[extents.size()];
    double[] beyondKwh = new double[extents.size()];
    for (int session = 0; session < blockOf.length; session++) {
      int block = blockOf[session];
      int cells = extents.get(block).cells;
      double[] heads =
          arriving.get(block).computeIfAbsent(firstStep(session), any -> new double[cells]);
      arrive(heads, stepsNeeded(session));
      counts[block]++;
      beyondKwh[block] += beyondKwh(session);
    }
    return extents.stream()
        .map(e -> population(e, arriving.get(e.block), counts[e.block], beyondKwh[e.block]))
        .toList();
  }

  private Population population(
      Extent extent, Map<Integer, double[]> arriving, int count, double beyondKwh) {
    Grid own = new Grid(grid.horizonHours(), grid.steps(), extent.cells);
    Map<Integer, Weights> inflow = new HashMap<>();
    arriving.forEach(
        (step, heads) -> inflow.put(step, Weights.of(heads).times(1.0 / model.divisor())));
    return new Population(
        group(extent.key, own, count),
        own,
        extent.firstStep,
        extent.key.endStep,
        (double) count / model.divisor(),
        true,
        inflow,
        model.servesFirst() ? 0 : model.penaltyPerKwh() * beyondKwh / Math.max(1, count));
  }

  private Group group(Key key, Grid own, int count) {
    double served = own.centre(own.cells() - 1);
    double axisHours = own.cells() * own.stepHours();
    Curve powerKw =
        Curve.points(new double[][] {{own.centre(own.cells() - 2), key.chargerKw}, {served, 0}});
    return Group.builder(Numbers.plain(key.chargerKw) + " kW until step " + key.endStep)
        .fleet(Fleet.of(count, List.of()))
        .addMode(Mode.of(Sessions.OFF, Curve.constant(0), Curve.constant(0)))
        .addMode(Mode.of(Sessions.ON, powerKw, Curve.constant(1 / axisHours)))
        .addSwitch(Sessions.OFF, Sessions.ON, 0, 0)
        .addSwitch(Sessions.ON, Sessions.OFF, 0, 0)
        .finalSoc(FinalSoc.priced(served, model.penaltyPerKwh() * key.chargerKw * axisHours))
        .build();
  }
}
