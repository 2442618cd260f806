package org.fleetproof.fleet.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Plans;

/**
 * Makes a relaxation's mixtures whole. Some vehicles get their plan for good, the relaxation is
 * solved again for the rest, who make up for the rounding, and so on until none is left.
 */
final class Dive {
  /** Of a cohort of several, one in so many stays free in each pass. */
  private static final int THINNING = 4;

  /** The part of the undecided vehicles that a pass settles. */
  private static final double PART = 0.15;

  /** After so many passes, each settles one vehicle more, so that the dive ends. */
  private static final int PATIENCE = 8;

  /** While vehicles are settled the limits must hold, so prices are steep. */
  private static final double STEEPNESS = 50;

  /** While more vehicles than this are free, each pass settles every other one. */
  private static final int MOST_FREE = 5000;

  private static final int ROUNDS_AFTER_THINNING = 8;
  private static final int ROUNDS_AFTER_SETTLING = 2;

  private final ColumnGeneration relaxation;
  private final Plans plans;

  private final TimeBudget deadline;
  private final double[] sums;
  private final double steepness;
  private double cost;

  private Dive(ColumnGeneration relaxation, Plans plans, TimeBudget deadline) {
    this.relaxation = relaxation;
    this.plans = plans;
    this.deadline = deadline;

    steepness = STEEPNESS * Math.max(1, relaxation.rowPrices.level());
    sums = relaxation.rowPrices.sums;
  }

  /**
   * Gives every vehicle a plan. The relaxation's sums are then those of the schedule.
   *
   * @return what the plans cost, without the rows
   */
  static double run(ColumnGeneration relaxation, Plans plans, TimeBudget deadline) {
    Dive dive = new Dive(relaxation, plans, deadline);
    List<Cohort> free = relaxation.cohorts;
    while (free.stream().anyMatch(cohort -> cohort.size() > 1)) {
      free.replaceAll(cohort -> cohort.size() > 1 ? dive.thinned(cohort) : cohort);
      dive.resolve(ROUNDS_AFTER_THINNING);
    }
    while (free.size() > MOST_FREE) {
      dive.settle(IntStream.range(0, free.size() / 2).mapToObj(i -> free.get(2 * i)).toList());
      dive.resolve(ROUNDS_AFTER_THINNING);
    }
    for (int pass = 0; !free.isEmpty(); pass++) {
      dive.settleSome(pass);
      dive.resolve(ROUNDS_AFTER_SETTLING);
    }
    return dive.cost;
  }

  /** Lets the free vehicles make up for those just settled. */
  private void resolve(int rounds) {
    for (int round = 0; round < rounds && !deadline.hasPassed(0.8); round++) {
      relaxation.rowPrices.recentre();
      relaxation.improve(steepness);
    }
  }

  /**
   * Deals the columns out evenly over a cohort's charges, and keeps some vehicles from all over.
   */
  private Cohort thinned(Cohort cohort) {
    int size = cohort.size();
    int kept = 1 + (size - 1) / THINNING;
    IntStream.Builder free = IntStream.builder();
    double[] owed = new double[cohort.columns.size()];
    for (int i = 0, next = 0; i < size; i++) {
      if (next < kept && i == (int) ((next + 0.5) * size / kept)) {
        free.add(cohort.members[i]);
        next++;
        continue;
      }
      int most = 0;
      for (int column = 0; column < owed.length; column++) {
        owed[column] += cohort.columns.get(column).amount / size;
        most = owed[column] > owed[most] ? column : most;
      }
      owed[most]--;
      settle(cohort.members[i], cohort.columns.get(most).plan);
    }
    Cohort rest = new Cohort(relaxation.problem, free.build().toArray());
    for (PlanColumn column : cohort.columns) {
      column.addTo(sums, -column.amount);
      PlanColumn heir = rest.columnOf(column.plan, relaxation.problem.builder);
      heir.amount = column.amount * kept / size;
      heir.addTo(sums, heir.amount);
    }
    return rest;
  }

  /** Settles those of the undecided that are nearest to a decision; if there are none, everyone. */
  private void settleSome(int pass) {
    List<Cohort> undecided = new ArrayList<>(relaxation.cohorts);
    undecided.removeIf(cohort -> cohort.favourite().amount > 1 - 1e-3);
    undecided.sort(Comparator.comparingDouble(cohort -> -cohort.favourite().amount));
    int count = Math.min(undecided.size(), 1 + pass / PATIENCE + (int) (PART * undecided.size()));
    settle(count == 0 ? List.copyOf(relaxation.cohorts) : undecided.subList(0, count));
  }

  private void settle(List<Cohort> chosen) {
    for (Cohort cohort : chosen) {
      cohort.columns.forEach(column -> column.addTo(sums, -column.amount));
      settle(cohort.members[0], cohort.favourite().plan);
    }
    relaxation.cohorts.removeAll(new HashSet<>(chosen));
  }

  private void settle(int vehicle, byte[] plan) {
    plans.assign(vehicle, plan);
    PlanColumn column = relaxation.problem.column(vehicle, plan);
    column.addTo(sums, 1);
    cost += column.cost;
  }
}
