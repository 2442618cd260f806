package org.fleetproof.model.discrete;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.sessions.Demands;
import org.fleetproof.model.sessions.Demands.Demand;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SessionStays;
import org.fleetproof.model.sessions.SitePrices;

/**
 * Sessions on step boundaries as a chain, and the way back from its answers. Those with the same
 * last step and charger form a block, which each enters at its own first step.
 *
 * <p>A block's axis is the energy still needed. A cell is one step's energy wide, so charging is an
 * exact shift by one cell, and the last cell is a need of 0. A need between two cells is split
 * between them. Mixtures of plans for the two parts can then deliver exactly what its charger can.
 */
public final class SessionLayout {
  /** A need this near to a whole number of steps is that number. */
  private static final double WHOLE = 1e-8;

  private static final String OFF = "off";
  private static final String ON = "on";

  private record Key(int endStep, double chargerKw) {}

  /** What a block must span, and who is in it. */
  private static final class Extent {
    final Key key;
    int firstStep;
    int cells = 2;
    int sessions;
    double beyondKwh;
    int block;

    Extent(Key key) {
      this.key = key;
      firstStep = key.endStep - 1;
    }
  }

  private final SessionModel model;
  private final SessionStays stays;
  private final double stepHours;
  private final Map<Key, Extent> byKey = new HashMap<>();
  private final List<Extent> extents;

  SessionLayout(SessionModel model) {
    this.model = model;
    stays = model.stays();
    stepHours = model.site().stepHours();
    for (int session = 0; session < stays.count(); session++) {
      Extent extent = byKey.computeIfAbsent(key(session), Extent::new);
      extent.firstStep = Math.min(extent.firstStep, firstStep(session));
      extent.cells = Math.max(extent.cells, 1 + (int) Math.ceil(stepsNeeded(session)));
      extent.sessions++;
      extent.beyondKwh += stays.needKwh(session) - stays.fitKwh(session);
    }
    if (byKey.isEmpty()) {
      // A chain needs a block, even if nobody enters it.
      byKey.computeIfAbsent(new Key(1, 1), Extent::new);
    }
    extents =
        byKey.values().stream()
            .sorted(
                Comparator.<Extent>comparingInt(extent -> extent.key.endStep)
                    .thenComparingDouble(extent -> extent.key.chargerKw))
            .toList();
    IntStream.range(0, extents.size()).forEach(block -> extents.get(block).block = block);
  }

  /** The most cells that a block has. */
  static int mostCells(SessionModel model) {
    Demands demands = model.demands();
    double steps = 1;
    for (int index = 0; index < demands.count(); index++) {
      Demand demand = demands.get(index);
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
    List<ModelLimits.Size> sizes =
        extents.stream()
            .map(one -> new ModelLimits.Size(one.key.endStep - one.firstStep, one.cells, 2, 2))
            .toList();
    return ModelLimits.whyTooLarge(sizes)
        .map(excess -> "a policy for these sessions is too large: " + excess);
  }

  /** A block lasts a step at least. A session that leaves within the first enters as it ends. */
  private Key key(int session) {
    return new Key(Math.max(1, stays.end(session)), model.log().chargerKw(session));
  }

  private int firstStep(int session) {
    return stays.end(session) == 0 ? 1 : stays.first(session);
  }

  private double stepsNeeded(int session) {
    return whole(stays.fitKwh(session) / (model.log().chargerKw(session) * stepHours));
  }

  /** Adds one session that needs so many steps to the two cells that it lies between. */
  private static void arrive(double[] heads, double steps) {
    int whole = Math.min(heads.length - 2, (int) steps);
    heads[heads.length - 1 - whole] += 1 - (steps - whole);
    heads[heads.length - 2 - whole] += steps - whole;
  }

  List<Population> populations() {
    List<Map<Integer, double[]>> arriving =
        extents.stream().<Map<Integer, double[]>>map(any -> new HashMap<>()).toList();
    for (int session = 0; session < stays.count(); session++) {
      Extent extent = Objects.requireNonNull(byKey.get(key(session)));
      arrive(
          arriving
              .get(extent.block)
              .computeIfAbsent(firstStep(session), any -> new double[extent.cells]),
          stepsNeeded(session));
    }
    return extents.stream().map(extent -> population(extent, arriving.get(extent.block))).toList();
  }

  private Population population(Extent extent, Map<Integer, double[]> arriving) {
    Key key = extent.key;
    Grid grid = new Grid(model.scenario().horizonHours(), model.site().count(), extent.cells);
    double axisHours = extent.cells * stepHours;
    double penalty = model.penaltyPerKwh();
    Group group =
        Group.builder(Numbers.plain(key.chargerKw) + " kW until step " + key.endStep)
            .fleet(Fleet.of(extent.sessions, List.of()))
            .addMode(Mode.of(OFF, Curve.constant(0), Curve.constant(0)))
            .addMode(Mode.of(ON, Curve.constant(key.chargerKw), Curve.constant(1 / axisHours)))
            .addSwitch(OFF, ON, 0, 0)
            .addSwitch(ON, OFF, 0, 0)
            .finalSoc(
                FinalSoc.priced(grid.centre(extent.cells - 1), penalty * key.chargerKw * axisHours))
            .build();
    Map<Integer, Weights> inflow = new HashMap<>();
    arriving.forEach(
        (step, heads) -> inflow.put(step, Weights.of(heads).times(1.0 / model.divisor())));
    return new Population(
        group,
        grid,
        extent.firstStep,
        key.endStep,
        (double) extent.sessions / model.divisor(),
        inflow,
        model.servesFirst() ? 0 : penalty * extent.beyondKwh / Math.max(1, extent.sessions));
  }

  /** Each demand's expected energy in each step of its stay, under a policy with valid chances. */
  public double[] energiesKwh(Chain chain, Policy policy) {
    Demands demands = model.demands();
    double[] kwh = new double[(int) demands.energies()];
    for (int index = 0; index < demands.count(); index++) {
      Demand demand = demands.get(index);
      if (demand.kwh() > 0) {
        Extent extent =
            Objects.requireNonNull(byKey.get(new Key(demand.end(), demand.chargerKw())));
        rollOut(chain, policy, chain.blocks().get(extent.block), index, kwh);
      }
    }
    return kwh;
  }

  private void rollOut(Chain chain, Policy policy, Block block, int index, double[] kwh) {
    Demand demand = model.demands().get(index);
    double stepKwh = demand.kw() * stepHours;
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

  /** The prices that multipliers on the chain's rows amount to. */
  public SitePrices prices(Chain chain, double[] multipliers) {
    SitePrices prices = new SitePrices(model);
    double unitKwh = chain.powerUnitKw() * stepHours;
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
}
