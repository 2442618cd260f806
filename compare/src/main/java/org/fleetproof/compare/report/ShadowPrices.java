package org.fleetproof.compare.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.document.Part.Charts;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.simulation.MissAccount;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Limit;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.Quantity;

/** What more room within each limit would save, from the multipliers of the coupling rows. */
final class ShadowPrices {
  private static final int MOST_LIMITS = 10;

  private ShadowPrices() {}

  static Section of(FleetModel model, double[] multipliers) {

    List<List<String>> floors = new ArrayList<>();
    Map<Limit, double[]> perStep = new LinkedHashMap<>();
    for (int index = 0; index < multipliers.length; index++) {
      CouplingRow row = model.rows().get(index);
      Quantity quantity = model.chain().couplings().quantity(index);
      // A row of a group holds shares of that group, in which one vehicle weighs more.
      double head = Math.max(1, quantity.head());
      if (quantity.kind() == CouplingRow.Kind.FLOOR) {
        String price = Numbers.rough(head * Math.max(0, multipliers[index]));
        String group = model.scenario().groups().get(quantity.index()).name();
        floors.add(List.of(group.isEmpty() ? "all" : group, price));
      } else if (row.step() < model.steps() && row.cost() instanceof QuadraticCost cost) {
        double price = head * (multipliers[index] - cost.trackingPart(multipliers[index]));
        if (Double.isFinite(cost.upper())) {
          perStep
                  .computeIfAbsent(limit(quantity, true), any -> new double[model.steps()])[
                  row.step()] =
              Math.max(0, price);
        }
        if (Double.isFinite(cost.lower())) {
          perStep
                  .computeIfAbsent(limit(quantity, false), any -> new double[model.steps()])[
                  row.step()] =
              Math.max(0, -price);
        }
      }
    }
    double hours = model.grid().stepHours();
    return Section.of(
        "Shadow prices of the limits",
        new Table(
            "Shadow prices of the floors",
            "What the fleet saves, at the margin, for each further vehicle that is excused from"
                + " the floor.",
            List.of("group", "saving per vehicle"),
            1,
            floors),
        new Charts(
            List.of(
                chart(model, perStep, CouplingRow.Kind.SHARE, hours)
                    .caption(
                        "What the fleet saves if the limit gives way by one vehicle for an hour."),
                chart(model, perStep, CouplingRow.Kind.POWER, hours * model.largestPowerKw())
                    .caption("What the fleet saves if the limit gives way by 1 kW for an hour."),
                chart(model, perStep, CouplingRow.Kind.PEAK, hours * model.largestPowerKw())
                    .caption(
                        "What 1 kW more for an hour adds to the bill through the demand"
                            + " charge."))));
  }

  private static Limit limit(Quantity quantity, boolean upper) {
    return new Limit(quantity.kind(), quantity.index(), upper);
  }

  private static Chart chart(
      FleetModel model, Map<Limit, double[]> perStep, CouplingRow.Kind kind, double unit) {
    boolean ofShares = kind == CouplingRow.Kind.SHARE;
    boolean ofPeak = kind == CouplingRow.Kind.PEAK;
    // A smaller price is a solver's rounding, which must not set the axis.
    double grain = Math.pow(10, Math.floor(Math.log10(model.moneyScale())) - 3);
    TimeAxis time = TimeAxis.of(model);
    Chart chart =
        time.chart(
            "Shadow prices of the " + (ofShares ? "share limits" : ofPeak ? "peak" : "site limits"),
            Axis.withZero("price (money per " + (ofShares ? "vehicle-hour)" : "kWh)")));
    List<Map.Entry<Limit, double[]>> limits =
        perStep.entrySet().stream().filter(entry -> entry.getKey().kind() == kind).toList();
    if (limits.size() > MOST_LIMITS) {
      chart.caption("The first " + MOST_LIMITS + " of " + limits.size() + " limits are drawn.");
    }
    for (Map.Entry<Limit, double[]> entry :
        limits.subList(0, Math.min(MOST_LIMITS, limits.size()))) {
      Limit limit = entry.getKey();
      LineStyle style =
          ofShares && limit.index() > 0 ? LineStyle.ofMode(limit.index()) : LineStyle.INK;

      chart.add(
          ofPeak ? "price" : MissAccount.limitName(model.scenario(), limit),
          Mark.STEPS,
          limit.upper() ? style : style.dashed(),
          time.steps(step -> Math.rint(entry.getValue()[step] / unit / grain) * grain));
    }
    return chart;
  }
}
