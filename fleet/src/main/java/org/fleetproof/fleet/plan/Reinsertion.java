package org.fleetproof.fleet.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;

/**
 * Takes a few vehicles whose stays meet out of a schedule, and plans them again in another order.
 * So one can take room from another who needs it less, which neither could do alone.
 */
final class Reinsertion {
  private static final int MOST_VEHICLES = 3;

  /** The draws in which to find a vehicle that meets the first. */
  private static final int DRAWS = 50;

  private final Ledger ledger;
  private final PlanColumn[] columns;
  private final IntFunction<PlanColumn> search;
  private final BiPredicate<Integer, Integer> meet;
  private final Random random;

  /** Takes the search for the best column of each vehicle at what the ledger charges. */
  Reinsertion(
      Ledger ledger,
      PlanColumn[] columns,
      IntFunction<PlanColumn> search,
      BiPredicate<Integer, Integer> meet,
      Random random) {
    this.meet = meet;
    this.ledger = ledger;
    this.columns = columns;
    this.search = search;
    this.random = random;
  }

  /** Tries one reinsertion, and keeps it unless it costs more than the allowance. */
  void attempt(double allowance) {
    List<Integer> chosen = draw();
    List<PlanColumn> former = chosen.stream().map(i -> columns[i]).toList();
    double change = 0;
    for (PlanColumn column : former) {
      ledger.enter(column, -1);
      change -= ledger.charge(column);
    }
    for (int i : chosen) {
      columns[i] = search.apply(i);
      change += ledger.charge(columns[i]);
      ledger.enter(columns[i], 1);
    }
    for (int at = 0; change > allowance && at < chosen.size(); at++) {
      ledger.enter(columns[chosen.get(at)], -1);
      columns[chosen.get(at)] = former.get(at);
      ledger.enter(former.get(at), 1);
    }
  }

  private List<Integer> draw() {
    int first = random.nextInt(columns.length);
    List<Integer> chosen = new ArrayList<>(List.of(first));
    int wanted = 2 + random.nextInt(MOST_VEHICLES - 1);
    for (int draw = 0; draw < DRAWS && chosen.size() < wanted; draw++) {
      int other = random.nextInt(columns.length);
      if (!chosen.contains(other) && meet.test(first, other)) {
        chosen.add(other);
      }
    }
    return chosen;
  }
}
