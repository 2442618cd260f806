package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A chain's own scale of money: what it costs to misplace one vehicle in a thousand throughout, by
 * the gentlest of its costs. Taking the gentlest, and each at one of its cheap steps, leaves out
 * penalties that are meant never to be paid. Multiplying all money by a factor multiplies the scale
 * by the same.
 */
final class MoneyScale {
  private static final double MISPLACED = 1e-3;

  /** The quantile of a cost's steps that stands for all. The least may be a price near 0. */
  private static final double CHEAP = 0.1;

  private static final int SAMPLED_CELLS = 5;

  /** One cost of the case: the fixed prices, a switch, or a tracked quantity. */
  private record Term(String kind, int index) {}

  /** What a step costs, and the share of all vehicles that it concerns. */
  private record Amount(double money, double share) {}

  /** For each cost, what the misplaced vehicles add to it in each step where that is not 0. */
  private final Map<Term, List<Amount>> amounts = new HashMap<>();

  private MoneyScale() {}

  /** The scale; 1 if nothing costs anything, since any unit will then do. */
  static double of(Chain chain) {
    MoneyScale scale = new MoneyScale();
    chain.stages().forEach(scale::addStage);
    scale.addRows(chain.couplings());
    return scale.amounts.values().stream().mapToDouble(MoneyScale::total).min().orElse(1);
  }

  private static double total(List<Amount> steps) {
    steps.sort(Comparator.comparingDouble(Amount::money));
    return steps.get((int) (CHEAP * steps.size())).money
        * steps.stream().mapToDouble(Amount::share).sum();
  }

  private void addStage(Stage stage) {
    Block block = stage.block();
    double prices =
        stage.readings().mapToDouble(r -> Math.abs(r.price()) * r.weights().largest()).sum();
    add(new Term(stage.isLast() ? "shortfall" : "price", 0), MISPLACED * prices, block.share());
    for (int arc = 0; arc < stage.arcs(); arc++) {
      double gentlest = Double.POSITIVE_INFINITY;
      for (int sample = 0; sample < SAMPLED_CELLS; sample++) {
        int cell = (int) ((sample + 0.5) / SAMPLED_CELLS * stage.block().cells());
        gentlest = leastPositive(gentlest, stage.cost(arc).size(cell));
      }
      String change = "switch to " + block.chainMode(block.to(arc));
      add(new Term(change, block.chainMode(block.from(arc))), MISPLACED * gentlest, block.share());
    }
  }

  private void addRows(Couplings couplings) {
    double states =
        couplings.rows().stream()
            .filter(r -> r.quantity().kind() == CouplingRow.Kind.DISTRIBUTION)
            .count();
    for (int index = 0; index < couplings.size(); index++) {
      CouplingRow row = couplings.rows().get(index);
      if (row.quantity().kind() == CouplingRow.Kind.DISTRIBUTION) {
        // These rows are one cost, and the misplaced vehicles spread over all of them.
        add(new Term(row.quantity().kind().name(), 0), change(row.cost(), 1 / states), 1);
      } else {
        double range = couplings.quantity(index).range();
        add(
            new Term(row.quantity().kind().name(), row.quantity().index()),
            change(row.cost(), range),
            1);
      }
    }
    for (SoftLimit limit : couplings.softLimits()) {
      add(new Term("overrun", limit.sign()), MISPLACED * limit.price(), 1);
    }
  }

  /**
   * What a row's cost changes by, where it is flattest, as its value moves by a part of a range.
   */
  private static double change(RowCost cost, double range) {
    double move = MISPLACED * range;
    if (cost instanceof QuadraticCost quadratic) {
      return quadratic.weight() * move * move;
    }
    double gentlest = Double.POSITIVE_INFINITY;
    double previous = Double.POSITIVE_INFINITY;
    int moves = (int) Math.round(1 / MISPLACED);
    for (int at = -moves; at < moves; at++) {
      // Of two neighbours, since one alone may straddle the minimum.
      double change = Math.abs(cost.value((at + 1) * move) - cost.value(at * move));
      gentlest =
          leastPositive(gentlest, change > 0 && previous > 0 ? Math.max(previous, change) : 0);
      previous = change;
    }
    return gentlest;
  }

  private static double leastPositive(double least, double candidate) {
    return candidate > 0 ? Math.min(least, candidate) : least;
  }

  private void add(Term term, double amount, double share) {
    if (amount > 0 && Double.isFinite(amount)) {
      amounts.computeIfAbsent(term, unused -> new ArrayList<>()).add(new Amount(amount, share));
    }
  }
}
