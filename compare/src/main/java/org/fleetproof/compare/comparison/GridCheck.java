package org.fleetproof.compare.comparison;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdicts;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;

/**
 * The same case on other grids, since a certificate holds for its own grid only. Other cells at the
 * same step and other steps with the cells in proportion answer different questions, so it tries
 * both: finer ones, or coarser ones where those would take longer than the case itself.
 */
public record GridCheck(@JsonValue List<Entry> entries) {
  public static final GridCheck NONE = new GridCheck(List.of());

  /** Optima that differ by more than this part depend on the grid. */
  private static final double MATTERS = 0.01;

  /** A tenth of what matters. */
  private static final double TOLERANCE = 1e-3;

  private static final int CELL_FACTOR = 4;

  /** A sweep of so many operations is solved in about the time that Java takes to start. */
  private static final double MOST_WORK = 1e6;

  /** A solve that stalls is ended after so long, or after twice the time of the case's own. */
  private static final double LEAST_SECONDS = 5;

  /**
   * One other grid.
   *
   * @param status what is certified on it; {@code LIMIT} if nothing is
   * @param differs whether that is another status, or an optimum over 1% away
   */
  public record Entry(
      int steps, int cells, OptionalDouble objective, Status status, boolean differs) {}

  /**
   * Empty unless the run is certified on a model with cells. The step of sessions is their meter's
   * period, and no approximation.
   */
  public static GridCheck of(Run run) {
    if (!(run.problem() instanceof FleetModel model)
        || model.groupBlocks().isEmpty()
        || status(run) == Status.LIMIT) {
      return NONE;
    }
    return new GridCheck(
        grids(model).parallelStream().map(other -> solve(other, model, run)).toList());
  }

  private static List<FleetModel> grids(FleetModel model) {
    boolean finer = workWithFinerCells(model) <= MOST_WORK;
    Optional<FleetModel> cells = regridded(model, 1, finer ? CELL_FACTOR : 1.0 / CELL_FACTOR);
    // Longer steps must still divide the horizon and every stay.
    Optional<FleetModel> both =
        (finer ? Stream.of(2.0) : Stream.of(1 / 2.0, 1 / 3.0, 1 / 5.0))
            .flatMap(factor -> regridded(model, factor, factor).stream())
            .findFirst();
    return Stream.concat(cells.stream(), both.stream()).toList();
  }

  /** Substeps grow with the cells, so transport grows with their square. */
  private static double workWithFinerCells(FleetModel model) {
    double work = 0;
    for (Block block : model.chain().blocks()) {
      double substeps =
          IntStream.range(0, block.modes())
              .mapToDouble(mode -> block.transport(mode).courantNumber())
              .sum();
      work +=
          (double) (block.endStep() - block.firstStep())
              * CELL_FACTOR
              * block.cells()
              * (block.modes() + block.arcs() + CELL_FACTOR * substeps);
    }
    return work;
  }

  private static Optional<FleetModel> regridded(FleetModel model, double onSteps, double onCells) {
    Scenario scenario = model.scenario();
    try {
      return Optional.of(
          FleetModel.of(
              scenario.onGrid(
                  model.grid().stepSeconds() / onSteps,
                  group ->
                      (int) Math.ceil(onCells * model.refine() * scenario.cellsOf(group) - 1e-9))));
    } catch (InputException noSuchGrid) {
      return Optional.empty();
    }
  }

  private static Entry solve(FleetModel other, FleetModel model, Run own) {
    double seconds = Math.max(LEAST_SECONDS, 2 * own.solveSeconds());
    Settings settings =
        Settings.defaults()
            .withTolerance(TOLERANCE)
            .withTimeLimitSeconds(Math.min(seconds, own.settings().timeLimitSeconds()));
    if (status(own) == Status.OPTIMAL) {
      settings = settings.withWarmStart(WarmStart.of(own.answer(), model, other));
    }
    Run run = Run.of(solverOf(other), other, settings);
    Status status = status(run);
    OptionalDouble objective =
        status == Status.OPTIMAL ? run.check().objective() : OptionalDouble.empty();
    boolean differs = status != Status.LIMIT && status != status(own);
    if (objective.isPresent() && !differs) {
      double optimum = own.check().objective().orElseThrow();
      differs =
          Math.abs(objective.getAsDouble() - optimum) > MATTERS * Verdicts.size(model, optimum);
    }
    return new Entry(other.steps(), other.cells(), objective, status, differs);
  }

  /**
   * The grid's smearing decides how well a share can be tracked, so the multipliers on another grid
   * are far away. From there {@code dual} takes half as long again as {@code cp}.
   */
  private static Solver solverOf(FleetModel model) {
    boolean tracksShare =
        model.scenario().groups().stream()
            .flatMap(group -> group.modes().stream())
            .anyMatch(mode -> mode.targetShare().isPresent());
    return tracksShare ? Solvers.named("cp") : DefaultSolver.of(model);
  }

  private static Status status(Run run) {
    return Stream.of(Status.OPTIMAL, Status.INFEASIBLE)
        .filter(run.check()::proves)
        .findFirst()
        .orElse(Status.LIMIT);
  }

  /** For a headline: what the other grids give, if they disagree with the case's own. */
  public Optional<String> warning() {
    return Optional.of(entries)
        .filter(all -> all.stream().anyMatch(Entry::differs))
        .map(all -> "The grid matters: " + results() + ".");
  }

  /** What the other grids give, if there is no {@link #warning}. */
  public Optional<String> remark() {
    return Optional.of(entries)
        .filter(all -> !all.isEmpty() && warning().isEmpty())
        .map(all -> "On other grids, " + results() + ".");
  }

  private String results() {
    return entries.stream().map(GridCheck::words).collect(Collectors.joining(", and "));
  }

  private static String words(Entry entry) {
    String result =
        switch (entry.status) {
          case OPTIMAL -> "the optimum is " + Numbers.significant(entry.objective.orElseThrow(), 4);
          case INFEASIBLE -> "the case is infeasible";
          default -> "nothing was certified";
        };
    return "with "
        + Text.count(entry.steps)
        + " steps and "
        + Text.count(entry.cells)
        + " cells "
        + result;
  }
}
