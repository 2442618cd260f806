package org.fleetproof.compare.comparison;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Finding;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.model.simulation.Simulation;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.diagnosis.Diagnosis;
import org.fleetproof.solvers.internal.FloorTail;

/** Why a fleet case has no solution, or none that a solver can find. */
public final class Explanation {
  /** How long the search for the least slack may take. */
  private static final double SECONDS = 10;

  /** The most vehicles that are tried for whether they could reach the floor. */
  private static final int SAMPLE = 2000;

  /** The grid smears some vehicles into the lowest cell, so less than this proves nothing. */
  private static final double NOTICEABLE_SOC = 0.01;

  private Explanation() {}

  /** Sentences on the conflict that the run proves, and on the grid's tail if that is at fault. */
  public static List<String> of(Run run) {
    if (!(run.problem() instanceof FleetModel model)) {
      return List.of();
    }
    if (run.check().proves(Status.INFEASIBLE)) {
      List<String> tails =
          tails(model, block -> FloorTail.least(model, block) > exceptShare(block));
      boolean byTail = !tails.isEmpty() && vehiclesCanReach(model);
      return Stream.concat(conflict(model, run).stream(), byTail ? tails.stream() : Stream.of())
          .toList();
    }
    return run.check().verdict() == Verdict.APPROXIMATE
        ? tails(
            model,
            b -> exceptShare(b) < run.settings().tolerance() && FloorTail.least(model, b) > 0)
        : List.of();
  }

  /** Says so if the run's policy spends charge that its vehicles do not have. */
  public static Optional<String> runningEmpty(Run run) {
    if (!(run.problem() instanceof FleetModel model) || !run.check().proves(Status.OPTIMAL)) {
      return Optional.empty();
    }
    double lacking = lackingSoc(model, run.answer());
    return lacking <= NOTICEABLE_SOC
        ? Optional.empty()
        : Optional.of(
            "Vehicles run empty on the way: on average they use about "
                + Numbers.percent(Math.rint(lacking * 100) / 100)
                + " of a battery that they do not have.");
  }

  /** The charge that each vehicle would have lost below 0, in modes that feed no grid. */
  private static double lackingSoc(FleetModel model, Answer answer) {
    if (model.scenario().groups().stream()
        .flatMap(group -> group.modes().stream())
        .noneMatch(mode -> use(mode) * model.grid().horizonHours() > NOTICEABLE_SOC)) {
      return 0;
    }
    double[] lacking = {0};
    Rollout.ofStages(
        model,
        Checker.policy(model, answer).orElseThrow(),
        (stage, shares) -> {
          Block block = stage.block();
          for (int mode = 0; !stage.isFirst() && mode < block.modes(); mode++) {
            lacking[0] += shares[mode * block.cells()] * use(block.group().modes().get(mode));
          }
        });
    return lacking[0] * model.grid().stepHours();
  }

  private static double use(Mode mode) {
    return mode.feedsGrid() ? 0 : Math.max(0, -mode.socPerHour().at(0));
  }

  /** The sentences on the tail of the first group whose floor it defeats. */
  private static List<String> tails(FleetModel model, Predicate<Block> isDefeated) {
    return model.groupBlocks().stream()
        .filter(Block::limitsMisses)
        .filter(isDefeated)
        .findFirst()
        .map(block -> tail(model, block))
        .orElse(List.of());
  }

  private static List<String> conflict(FleetModel model, Run run) {
    List<String> sentences = Diagnosis.explain(model, run.answer(), SECONDS);
    // The proof may have come from another run's multipliers.
    return sentences.isEmpty()
        ? run.check().findings().stream().map(Finding::message).toList()
        : sentences;
  }

  private static boolean vehiclesCanReach(FleetModel model) {
    return Simulation.of(model, Policy.of(model, (step, arc, cell) -> 0))
            .withVehicles(Math.min(SAMPLE, model.scenario().vehicles()))
            .withDispatch(Dispatch.ON_ARRIVAL)
            .run()
            .misses()
            .outOfReach()
        == 0;
  }

  private static List<String> tail(FleetModel model, Block block) {
    double least = FloorTail.least(model, block);
    double enough = Math.max(1e-3, Math.pow(10, Math.ceil(Math.log10(2 * least))));
    return List.of(
        "exceptShare"
            + Vehicles.of(block.group())
            + " is "
            + Numbers.plain(exceptShare(block))
            + ", but the grid's upwind transport moves only a part of each cell in a step, so it"
            + " always leaves a tail below the floor: a share of "
            + Numbers.rough(least)
            + " even with no other limit. Real vehicles have no such tail",
        "to solve the case on the grid, "
            + (enough <= 0.01
                ? "give finalSoc a small exceptShare, such as " + Numbers.plain(enough)
                : "raise exceptShare, or thin the tail with --refine"),
        "to plan for every vehicle, run 'fleetproof schedule', which needs no grid");
  }

  private static double exceptShare(Block block) {
    return block.group().finalSoc().map(FinalSoc::exceptShare).orElse(1.0);
  }
}
