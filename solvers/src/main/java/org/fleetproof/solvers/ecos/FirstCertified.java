package org.fleetproof.solvers.ecos;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * Finds ECOS's first certified iterate by running it again with lower iteration limits.
 *
 * <p>Bisection finds a limit that is certified while the one below is not. The checker's error need
 * not fall in every iteration, so the next few limits below are tried too, and the bisection starts
 * again from any that is certified. Whatever happens to these runs, the result is a certified one.
 */
final class FirstCertified {
  /** So many limits in a row must fail. Over three iterations, the error usually falls tenfold. */
  private static final int LOOK_BACK = 3;

  /** At this multiple of the tolerance, ECOS stops well before any certificate. */
  private static final double LOOSEST_MARGIN = 1e4;

  private static final int MARGIN_BISECTIONS = 7;

  private final Function<Attempt, EcosRun> ecos;
  private final Attempt original;
  private final Map<Long, EcosRun> byLimit = new HashMap<>();
  private EcosRun first;

  private FirstCertified(EcosRun certified, Function<Attempt, EcosRun> ecos) {
    this.ecos = ecos;
    original = certified.attempt();
    first = certified;
  }

  /** The shortest certified run that is found; the given one if none is shorter. */
  static EcosRun before(EcosRun certified, Function<Attempt, EcosRun> ecos) {
    FirstCertified search = new FirstCertified(certified, ecos);
    do {
      search.bisectLimit();
    } while (search.improvesByLookingBack());
    if (search.previousIterateIsHidden()) {
      search.bisectMargin();
    }
    return search.first;
  }

  private void bisectLimit() {
    long fails = 0;
    while (first.iterations() - fails > 1) {
      long middle = (fails + first.iterations()) / 2;
      if (!improves(limitedTo(middle))) {
        fails = middle;
      }
    }
  }

  private boolean improvesByLookingBack() {
    for (int back = 1; back <= LOOK_BACK && back < first.iterations(); back++) {
      if (improves(limitedTo(first.iterations() - back))) {
        return true;
      }
    }
    return false;
  }

  /**
   * At an iteration limit, ECOS hands in its last iterate only if that is its best by every one of
   * its own measures, and otherwise repeats an earlier one.
   */
  private boolean previousIterateIsHidden() {
    long count = first.iterations();
    return count > 2 && limitedTo(count - 1).hasSamePointAs(limitedTo(count - 2));
  }

  /** Reaches hidden iterates, since ECOS does hand in the last one when it meets its tolerance. */
  private void bisectMargin() {
    double late = original.margin();
    double early = LOOSEST_MARGIN;
    for (int bisection = 0; bisection < MARGIN_BISECTIONS && first.iterations() > 1; bisection++) {
      double margin = Math.sqrt(late * early);
      long previous = first.iterations() - 1;
      EcosRun outcome = ecos.apply(original.withMargin(margin).withIterationLimit(previous));
      if (improves(outcome) || !outcome.converged()) {
        late = margin;
      } else if (outcome.iterations() < previous) {
        early = margin;
      } else {
        return;
      }
    }
  }

  private EcosRun limitedTo(long limit) {
    return byLimit.computeIfAbsent(limit, count -> ecos.apply(original.withIterationLimit(count)));
  }

  private boolean improves(EcosRun outcome) {
    boolean shorter = outcome.certified() && outcome.iterations() < first.iterations();
    if (shorter) {
      first = outcome;
    }
    return shorter;
  }
}
