package org.fleetproof.cases.internal.suite;

import java.util.List;

/**
 * The rule that proves an instance feasible: in each step, every charger takes the emptiest
 * vehicles that it can reach, as far as the limits allow. Vehicles move by the upwind scheme of
 * docs/model.md.
 */
record EmptiestFirst(Dimensions layout, Depot depot, Capacity capacity) {
  /** The share of the fleet in each cell at the end, under the limits of this scale. */
  double[] finalShares(double scale) {
    int cells = layout.cells();
    double[] idle = depot.initialShares(cells);
    double[][] charging = new double[depot.chargers().size()][cells];
    Upwind resting = new Upwind(layout, soc -> -depot.drainPerHour());
    List<Upwind> moving =
        depot.chargers().stream()
            .map(charger -> new Upwind(layout, soc -> charger.socPerHour() * charger.taper(soc)))
            .toList();
    for (int step = 0; step < layout.steps(); step++) {
      assign(step, scale, idle, charging);
      resting.move(idle);
      for (int mode = 0; mode < charging.length; mode++) {
        moving.get(mode).move(charging[mode]);
      }
    }
    for (double[] shares : charging) {
      add(shares, idle);
    }
    return idle;
  }

  private void assign(int step, double scale, double[] idle, double[][] charging) {
    // Under the paper's timing, it is the next step's limits that see these shares.
    int judged = layout.paperTiming() ? Math.min(step + 1, layout.steps() - 1) : step;
    double roomKw = capacity.roomKw(judged, scale);
    // A vehicle switches once in a step, so one that leaves a charger cannot take another.
    double[] released = new double[idle.length];
    for (int mode = 0; mode < charging.length; mode++) {
      Charger charger = depot.chargers().get(mode);
      double places = capacity.maxShare(charger, layout.hourOf(judged), scale);
      for (int cell = 0; cell < idle.length; cell++) {
        double powerKw = charger.powerKw() * charger.taper((cell + 0.5) / idle.length);
        double present = charging[mode][cell];
        double taken =
            Math.max(0, Math.min(present + idle[cell], Math.min(places, roomKw / powerKw)));
        idle[cell] -= Math.max(0, taken - present);
        released[cell] += Math.max(0, present - taken);
        charging[mode][cell] = taken;
        places -= taken;
        roomKw -= taken * powerKw;
      }
    }
    add(released, idle);
  }

  private static void add(double[] shares, double[] sum) {
    for (int cell = 0; cell < sum.length; cell++) {
      sum[cell] += shares[cell];
    }
  }
}
