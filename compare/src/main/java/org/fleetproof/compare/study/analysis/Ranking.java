package org.fleetproof.compare.study.analysis;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.model.check.Verdict;

/**
 * The solvers side by side at one tolerance. In each list, the virtual best comes last: it takes,
 * on each problem, the quickest solver that is certified.
 *
 * @param profiles Dolan and Moré's: against the ratio of a solver's time to the virtual best's
 * @param timeProfiles the same against seconds
 */
public record Ranking(
    double tolerance,
    int problems,
    List<Standing> standings,
    List<PerformanceProfile> profiles,
    List<PerformanceProfile> timeProfiles) {
  public static final String VIRTUAL_BEST = "virtual best";

  /**
   * How one solver did, in shares of the problems.
   *
   * @param certifiedRate those on which every repeat is certified
   * @param skippedRate those that it declined, crashed on, or left without a point
   * @param quickestRate those on which no certified solver is quicker
   * @param meanSeconds with a penalty for each problem that is not certified
   * @param notWarm the number of its times that may include compiling
   */
  public record Standing(
      String solver,
      double tolerance,
      int problems,
      double certifiedRate,
      double falseClaimRate,
      double skippedRate,
      double quickestRate,
      @JsonProperty("shiftedGeometricMeanSeconds") double meanSeconds,
      long notWarm) {}

  /** From one tolerance's cells: for each solver, one for each problem, in the same order. */
  static Ranking of(List<List<Repeats>> bySolver, double shiftSeconds) {
    int problems = bySolver.get(0).size();
    double penalty = penaltySeconds(bySolver);
    double[] best = new double[problems];
    Arrays.setAll(
        best, p -> bySolver.stream().mapToDouble(cells -> cost(cells.get(p))).min().orElseThrow());
    Ranking ranking =
        new Ranking(
            bySolver.get(0).get(0).run().tolerance(),
            problems,
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    for (List<Repeats> cells : bySolver) {
      String solver = cells.get(0).run().method().label();
      double[] costs = cells.stream().mapToDouble(Ranking::cost).toArray();
      ranking.add(solver, costs, best, cells, mean(costs, penalty, shiftSeconds));
    }
    List<Repeats> all = bySolver.stream().flatMap(List::stream).toList();
    ranking.add(VIRTUAL_BEST, best, best, all, mean(best, penalty, shiftSeconds));
    return ranking;
  }

  private void add(
      String solver, double[] costs, double[] best, List<Repeats> cells, double meanSeconds) {
    // Where no solver is certified the ratio is ∞/∞, which is not finite either.
    double[] ratios = IntStream.range(0, problems).mapToDouble(p -> costs[p] / best[p]).toArray();
    // The virtual best takes only certified answers, but any solver's cold time may have shaped it.
    List<Verdict> verdicts =
        solver.equals(VIRTUAL_BEST)
            ? List.of()
            : cells.stream().map(cell -> cell.worst().verdict()).toList();
    double all = problems;
    standings.add(
        new Standing(
            solver,
            tolerance,
            problems,
            Arrays.stream(costs).filter(Double::isFinite).count() / all,
            Collections.frequency(verdicts, Verdict.REFUTED) / all,
            Collections.frequency(verdicts, Verdict.SKIPPED) / all,
            Arrays.stream(ratios).filter(ratio -> ratio == 1).count() / all,
            meanSeconds,
            cells.stream().filter(Repeats::notWarm).count()));
    profiles.add(PerformanceProfile.of(solver, ratios));
    timeProfiles.add(PerformanceProfile.of(solver, costs));
  }

  private static double cost(Repeats cell) {
    return cell.certified() ? cell.medianSeconds() : Double.POSITIVE_INFINITY;
  }

  /** The longest time limit or time: the same for all, so that giving up early never pays. */
  private static double penaltySeconds(List<List<Repeats>> bySolver) {
    return bySolver.stream()
        .flatMap(List::stream)
        .flatMapToDouble(
            cell ->
                Arrays.stream(
                    new double[] {cell.medianSeconds(), cell.run().settings().timeLimitSeconds()}))
        .filter(Double::isFinite)
        .max()
        .orElseThrow();
  }

  private static double mean(double[] costs, double penalty, double shift) {
    return Statistics.shiftedGeometricMean(
        Arrays.stream(costs).map(cost -> Math.min(cost, penalty)).toArray(), shift);
  }
}
