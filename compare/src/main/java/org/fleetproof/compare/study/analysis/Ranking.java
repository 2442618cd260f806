package org.fleetproof.compare.study.analysis;

import java.util.ArrayList;
import java.util.Arrays;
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
   * How one solver did, in numbers of problems.
   *
   * @param certified those on which every repeat is certified
   * @param refuted those on which it made a false claim
   * @param skipped those that it declined, crashed on, or left without a point
   * @param quickest those on which no certified solver is quicker
   * @param meanSeconds the shifted geometric mean of time, with a penalty for each not certified
   */
  public record Standing(
      String solver, int certified, int refuted, int skipped, int quickest, double meanSeconds) {}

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
    ranking.add(VIRTUAL_BEST, best, best, List.of(), mean(best, penalty, shiftSeconds));
    return ranking;
  }

  private void add(
      String solver, double[] costs, double[] best, List<Repeats> cells, double meanSeconds) {
    // Where no solver is certified the ratio is ∞/∞, which is not finite either.
    double[] ratios = IntStream.range(0, problems).mapToDouble(p -> costs[p] / best[p]).toArray();
    standings.add(
        new Standing(
            solver,
            (int) Arrays.stream(costs).filter(Double::isFinite).count(),
            count(cells, Verdict.REFUTED),
            count(cells, Verdict.SKIPPED),
            (int) Arrays.stream(ratios).filter(ratio -> ratio == 1).count(),
            meanSeconds));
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

  private static int count(List<Repeats> cells, Verdict verdict) {
    return (int) cells.stream().filter(cell -> cell.worst().verdict() == verdict).count();
  }
}
