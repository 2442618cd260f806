package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A scenario compiled to the one description that the checker, the solvers, the matrix and the
 * simulation read: a controlled Markov chain in {@link Stage}s, whose readings are tied together by
 * {@link Couplings}. Immutable.
 */
public final class Chain {
  private final List<Stage> stages;
  private final List<Block> blocks;
  private final Couplings couplings;
  private final double powerUnitKw;
  private final Map<Integer, List<Stage>> byStep;

  Chain(List<Stage> stages, Couplings couplings, double powerUnitKw) {
    this.powerUnitKw = powerUnitKw;
    this.stages = List.copyOf(stages);
    this.couplings = couplings;
    blocks = stages.stream().filter(Stage::isFirst).map(Stage::block).toList();
    byStep =
        stages.stream()
            .filter(stage -> !stage.isLast())
            .collect(Collectors.groupingBy(Stage::step));
  }

  /** Block after block, and within each in the order of time. */
  public List<Stage> stages() {
    return stages;
  }

  public List<Block> blocks() {
    return blocks;
  }

  public Couplings couplings() {
    return couplings;
  }

  /** The stage that transport leads to from one that is not its block's last. */
  public Stage next(Stage stage) {
    return stages.get(stage.index() + 1);
  }

  /** The mean power of a vehicle at which a row on the site's power has the value 1. */
  public double powerUnitKw() {
    return powerUnitKw;
  }

  /** A block's stage at one of its steps, or at its end. */
  public Stage stage(Block block, int step) {
    return stages.get(block.stageIndex(step));
  }

  /** A block's stages, in the order of time. */
  public List<Stage> stages(Block block) {
    return stages.subList(
        block.stageIndex(block.firstStep()), block.stageIndex(block.endStep()) + 1);
  }

  /** The stages of the blocks that are there throughout a step. */
  public List<Stage> stagesDuring(int step) {
    return byStep.getOrDefault(step, List.of());
  }

  /** Whether every switching cost, in every stage, passes a test. */
  public boolean allCosts(Predicate<ArcCost> test) {
    for (Stage stage : stages) {
      for (ArcCost cost : stage.costs()) {
        if (!test.test(cost)) {
          return false;
        }
      }
    }
    return true;
  }

  /** About the most that one switch can cost or earn a vehicle. */
  public double largestSwitchCost() {
    double largest = 0;
    for (Stage stage : stages) {
      for (ArcCost cost : stage.costs()) {
        int cells = cost instanceof ArcCost.Quadratic ? 1 : stage.block().cells();
        for (int cell = 0; cell < cells; cell++) {
          largest = Math.max(largest, cost.size(cell));
        }
      }
    }
    return largest;
  }

  /** The same dynamics and couplings, with each stage's costs replaced. */
  public Chain withCosts(Function<Stage, List<ArcCost>> costs) {
    return new Chain(
        stages.stream().map(s -> s.withCosts(costs.apply(s))).toList(), couplings, powerUnitKw);
  }

  /**
   * The same for real vehicles, of which at most this share may leave below a floor that they
   * {@linkplain Block#isOwedItsFloor are owed}. The new row has no weights on the grid.
   */
  public Chain leavingBehind(double share) {
    List<Stage> counted = new ArrayList<>(stages);
    for (Block block : blocks) {
      if (block.isOwedItsFloor()) {
        VehicleWeight below =
            new VehicleWeights.Below(block.group().finalSoc().orElseThrow().atLeast(), 1);
        Stage last = stage(block, block.endStep());
        counted.set(
            last.index(),
            last.withReadingBefore(Reading.ofRow(Weights.NONE, below, couplings.size())));
      }
    }
    RowCost limit = new QuadraticCost(0, 0, -CouplingRows.NONE, share);
    int end = blocks.get(0).grid().steps();
    return new Chain(counted, couplings.plus(new Quantities.Unserved(), end, limit), powerUnitKw);
  }

  /** The same with the {@linkplain VehicleWeight#necessary weights that a proof must use}. */
  public Chain necessary() {
    return new Chain(
        stages.stream()
            .map(stage -> stage.withReadings(all -> all.stream().map(Reading::necessary).toList()))
            .toList(),
        couplings,
        powerUnitKw);
  }

  /** The same dynamics with no cost, and each given limit loosened by so many shares. */
  Chain feasibility(Map<Limit, Double> slack) {
    return new Chain(
        stages.stream().map(Stage::withoutCosts).toList(), couplings.limits(slack), powerUnitKw);
  }
}
