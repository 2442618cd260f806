package org.fleetproof.compare.simulation;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Figure;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.simulation.Outcome;

/**
 * The figures of one fleet or several of the same size. In JSON each mean is a field, in the order
 * in which the figures were first put. A mean is NaN if some fleet has no such figure.
 */
public final class Estimates {
  private final int fleets;

  private final Map<Figure, double[]> samples = new LinkedHashMap<>();
  private double vehicles;

  public Estimates(int fleets) {
    this.fleets = fleets;
  }

  /** Notes one fleet's figure. {@link BillFigure#TOTAL} is given per vehicle, like all money. */
  public void put(int fleet, Figure figure, double value) {
    samples.computeIfAbsent(figure, any -> new double[fleets])[fleet] = value;
  }

  /** Notes each {@link FleetFigure}. */
  public void put(int fleet, Outcome outcome) {
    vehicles = outcome.inAll(1);
    Stream.of(FleetFigure.values()).forEach(figure -> put(fleet, figure, figure.of(outcome)));
  }

  private Estimate get(Figure figure) {
    Estimate own = Estimate.of(Objects.requireNonNull(samples.get(figure)));
    double factor = figure == BillFigure.TOTAL ? vehicles : 1;
    return new Estimate(factor * own.mean(), factor * own.margin());
  }

  public double mean(Figure figure) {
    return get(figure).mean();
  }

  @JsonAnyGetter
  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    Map<String, List<Double>> intervals = new LinkedHashMap<>();
    for (Figure figure : samples.keySet()) {
      Estimate estimate = get(figure);
      double mean = estimate.mean();
      boolean whole = figure.isCount() && mean == Math.rint(mean);
      fields.put(figure.field(), whole ? (Object) (long) mean : (Object) mean);
      intervals.put(figure.field(), List.of(mean - estimate.margin(), mean + estimate.margin()));
    }
    if (fleets > 1) {
      fields.put("intervals", intervals);
    }
    return fields;
  }

  /** A row for each figure, those of the bill first, and a column for each name. */
  public static Table table(Map<String, Estimates> columns, Scenario scenario, String note) {
    List<Figure> shown =
        columns.values().stream()
            .flatMap(one -> one.samples.keySet().stream().filter(f -> f.isShown(one.mean(f))))
            .filter(figure -> figure != BillFigure.REAL || scenario.timing() == Timing.PAPER)
            .distinct()
            .sorted(Comparator.comparing(figure -> !(figure instanceof BillFigure)))
            .toList();
    Table.Builder<Figure> table =
        Table.of("", shown).words("", f -> f.heading().replace("vehicle", scenario.noun()));
    columns.forEach((name, one) -> table.figures(name, figure -> one.get(figure).text(figure)));
    return table.build(note);
  }

  /** Which fleets these are, if the first is from this seed. */
  public String seedsNote(long seed) {
    return fleets == 1
        ? "One fleet, from seed " + seed + "."
        : "Means over seeds " + seed + " to " + (seed + fleets - 1) + ", with 95% intervals.";
  }
}
