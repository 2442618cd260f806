package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fleetproof.model.discrete.CouplingRows.Visit;
import org.fleetproof.model.scenario.CustomCost;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Timing;

/**
 * Compiles a scenario to a {@link Chain}, step by step. This is the one place that gives the timing
 * a meaning.
 */
final class ChainCompiler {
  private final Scenario scenario;
  private final Grid grid;
  private final List<Population> populations;
  private final List<Block> blocks = new ArrayList<>();
  private final CouplingRows rows = new CouplingRows();
  private final double powerUnitKw;
  private final List<GroupRows> groupRows;
  private final SiteRows siteRows;
  private final List<CustomRows> customRows = new ArrayList<>();
  private final List<List<Stage>> stages = new ArrayList<>();

  private ChainCompiler(
      Scenario scenario, Grid grid, List<Population> populations, boolean exactPowers) {
    this.scenario = scenario;
    this.grid = grid;
    this.populations = populations;
    for (Population population : populations) {
      blocks.add(new Block(population, blocks.isEmpty() ? null : blocks.get(blocks.size() - 1)));
      stages.add(new ArrayList<>());
    }
    powerUnitKw = powerUnitKw();
    groupRows = blocks.stream().map(block -> new GroupRows(block, rows)).toList();
    siteRows = new SiteRows(scenario, grid, blocks, powerUnitKw, exactPowers, rows);
    for (CustomCost term : scenario.customCosts()) {
      customRows.add(new CustomRows(term, customRows.size(), grid, blocks, rows));
    }
  }

  /** With exact powers, the site has a row for each limit that real vehicles can reach. */
  static Chain compile(
      Scenario scenario, Grid grid, List<Population> populations, boolean exactPowers) {
    ChainCompiler compiler = new ChainCompiler(scenario, grid, populations, exactPowers);
    Map<Integer, List<Block>> arriving =
        compiler.blocks.stream().collect(Collectors.groupingBy(Block::firstStep));
    Set<Block> present = new TreeSet<>(Comparator.comparingInt(Block::index));
    for (int step = 0; step <= grid.steps(); step++) {
      present.addAll(arriving.getOrDefault(step, List.of()));
      compiler.addStep(step, present).forEach(present::remove);
    }
    compiler.siteRows.finish();
    List<Stage> stages = compiler.stages.stream().flatMap(List::stream).toList();
    return new Chain(stages, compiler.rows.couplings(), compiler.powerUnitKw);
  }

  /** The most that those present at one time could draw or feed, for each vehicle of the fleet. */
  private double powerUnitKw() {
    double[] mostKw = new double[grid.steps()];
    for (Block block : blocks) {
      Map<Integer, Weights> inflow = populations.get(block.index()).inflow();
      double absent = inflow.values().stream().mapToDouble(Weights::total).sum();
      for (int step = block.firstStep(); step < block.endStep(); step++) {
        absent -= inflow.getOrDefault(step, Weights.NONE).total();
        mostKw[step] += (block.share() - absent) * block.powerKw().largest();
      }
    }
    double most = Arrays.stream(mostKw).max().orElse(0);
    // Below a billionth of one charger, it is the rounding of a log in which nobody stays a step.
    return most > 1e-12 * blocks.get(0).powerKw().largest() ? most : 1;
  }

  /** Adds a stage to each of the blocks, and returns those for which it is the last. */
  private List<Block> addStep(int step, Collection<Block> present) {
    List<Visit> staying = new ArrayList<>();
    List<Visit> leaving = new ArrayList<>();
    for (Block block : present) {
      (step < block.endStep() ? staying : leaving).add(new Visit(block, new ArrayList<>()));
    }
    boolean paper = scenario.timing() == Timing.PAPER;
    if (step < grid.steps()) {
      addEnergy(step, staying);
      addSharesAndSite(step, step, grid.stepHours(), staying);
    } else if (paper) {
      addSharesAndSite(step, step - 1, 0, leaving);
    }
    leaving.forEach(this::addFinal);
    customRows.forEach(custom -> custom.add(step, step < grid.steps() ? staying : leaving));

    for (Visit visit : staying) {
      List<Reading> readings = List.copyOf(visit.readings());
      List<ArcCost> costs = switchCosts(visit.block(), step);
      addStage(
          visit.block(), step, paper ? readings : List.of(), costs, paper ? List.of() : readings);
    }
    for (Visit visit : leaving) {
      addStage(visit.block(), step, List.copyOf(visit.readings()), List.of(), List.of());
    }
    return leaving.stream().map(Visit::block).toList();
  }

  private void addEnergy(int step, List<Visit> visits) {
    if (scenario.pricePerKwh().isPresent()) {
      double price = grid.mean(scenario.pricePerKwh().get(), step) * grid.stepHours();
      for (Visit visit : visits) {
        visit
            .readings()
            .add(
                Reading.atPrice(
                    visit.block().powerKw(), visit.block().exactKw(), price, CostPart.ENERGY));
      }
    }
  }

  private void addSharesAndSite(int step, int seriesStep, double hours, List<Visit> visits) {
    for (Visit visit : visits) {
      groupRows.get(visit.block().index()).addShares(step, seriesStep, hours, visit);
    }
    siteRows.add(step, seriesStep, hours, visits);
  }

  private void addFinal(Visit visit) {
    Block block = visit.block();
    groupRows.get(block.index()).addFinal(visit);
    double fixedCost = populations.get(block.index()).fixedCost();
    if (fixedCost > 0) {
      visit
          .readings()
          .add(
              Reading.atPrice(
                  Weights.ones(0, block.states()),
                  VehicleWeights.NONE,
                  fixedCost,
                  CostPart.SHORTFALL));
    }
  }

  private void addStage(
      Block block, int step, List<Reading> before, List<ArcCost> costs, List<Reading> after) {
    Weights inflow = populations.get(block.index()).inflow().getOrDefault(step, Weights.NONE);
    stages
        .get(block.index())
        .add(new Stage(block.stageIndex(step), block, step, inflow, before, costs, after));
  }

  /** Steps whose costs are the same share one list. */
  private List<ArcCost> switchCosts(Block block, int step) {
    List<ArcCost> costs =
        block.group().switches().stream()
            .map(change -> ArcCost.of(change.cost(), block.grid(), step))
            .toList();
    for (int arc = 0; arc < costs.size(); arc++) {
      if (costs.get(arc) instanceof CustomArcCost custom) {
        ConvexitySamples.check(block.key() + "switches[" + arc + "]", custom, block.cells());
      }
    }
    List<Stage> earlier = stages.get(block.index());
    List<ArcCost> former = earlier.isEmpty() ? List.of() : earlier.get(earlier.size() - 1).costs();
    return costs.equals(former) ? former : costs;
  }
}
