package org.fleetproof.compare.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Part.Charts;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Clock;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Grid;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.simulation.Schedule;

/** When each vehicle is there and when its charger is on, as a chart and as a list. */
final class ChargerSection {
  private static final int MOST_VEHICLES = 1000;
  private static final int MOST_SPELLS = 6000;

  /** With more vehicles than this, lines are shared so that they stay thick enough to see. */
  private static final int MOST_OWN_LINES = 55;

  /** One vehicle, by its number in the schedule file and its group. */
  private record Row(
      int vehicle, String name, Spell stay, List<Spell> drawing, List<Spell> feeding, double kwh) {
    int spells() {
      return drawing.size() + feeding.size();
    }
  }

  private final Schedule schedule;
  private final FleetModel model;
  private final Scenario scenario;

  private ChargerSection(Schedule schedule) {
    this.schedule = schedule;
    model = schedule.model();
    scenario = model.scenario();
  }

  static Section of(Schedule schedule) {
    ChargerSection chargers = new ChargerSection(schedule);
    List<Row> rows = chargers.sample();
    String sampled =
        "Shown are %s of the %s, spread evenly. --schedule FILE writes them all."
            .formatted(
                Text.count(rows.size()), Vehicles.count(chargers.scenario, schedule.vehicles()));
    return Section.of(
        "When each charger is on",
        rows.size() < schedule.vehicles() ? Paragraph.of(sampled) : Part.none(),
        rows.isEmpty() ? Part.none() : new Charts(List.of(chargers.chart(rows))),
        chargers.table(rows));
  }

  /** As many vehicles as the page has room for, in the order of arrival. */
  private List<Row> sample() {
    for (int count = Math.min(MOST_VEHICLES, schedule.vehicles()); ; count /= 2) {
      List<Row> rows = new ArrayList<>();
      int spells = 0;
      while (rows.size() < count && spells <= MOST_SPELLS) {
        Row row = row((int) ((rows.size() + 0.5) * schedule.vehicles() / count));
        spells += row.spells();
        rows.add(row);
      }
      if (spells <= MOST_SPELLS) {
        rows.sort(Comparator.comparingInt(row -> row.stay().firstStep()));
        return rows;
      }
    }
  }

  private Row row(int vehicle) {
    double[] kw = schedule.powerKw(vehicle);
    BitSet drawing = new BitSet();
    BitSet feeding = new BitSet();
    Spell stay = new Spell(schedule.firstStep(vehicle), schedule.endStep(vehicle));
    for (int step = stay.firstStep(); step < stay.endStep(); step++) {
      drawing.set(step, kw[step] > 0);
      feeding.set(step, kw[step] < 0);
    }
    double kwh = Arrays.stream(kw).sum() * model.grid().stepHours();
    return new Row(vehicle, name(vehicle), stay, Spell.of(drawing), Spell.of(feeding), kwh);
  }

  private String name(int vehicle) {
    String number = Integer.toString(vehicle + 1);
    return scenario.hasGroups()
        ? number + " (" + scenario.groups().get(schedule.origin(vehicle)).name() + ")"
        : number;
  }

  private Chart chart(List<Row> rows) {
    String noun = Vehicles.noun(scenario);
    List<String> names = rows.stream().map(row -> noun + " " + row.name()).toList();
    int[] lines =
        rows.size() > MOST_OWN_LINES ? packed(rows) : IntStream.range(0, rows.size()).toArray();
    int count = IntStream.of(lines).max().orElseThrow() + 1;
    boolean shared = count < rows.size();
    return TimeAxis.of(model)
        .widened()
        .blank("Stays and charging", Chart.Axis.linear(noun))
        .timeline(shared ? Collections.nCopies(count, "") : names, names)
        .add(
            "plugged in",
            Mark.SPANS,
            LineStyle.ofMode(0),
            bars(rows, lines, r -> List.of(r.stay())))
        .add("charging", Mark.SPANS, LineStyle.FLEET, bars(rows, lines, Row::drawing))
        .add("feeding back", Mark.SPANS, LineStyle.TARGET, bars(rows, lines, Row::feeding))
        .caption("One bar for each " + noun + (shared ? ", on the first line that is free." : "."))
        .caption("Point at it for its number and times.");
  }

  /** Each takes the first line that has been free for a step. */
  private static int[] packed(List<Row> rows) {
    int[] lines = new int[rows.size()];
    int[] freeFrom = new int[rows.size()];
    for (int index = 0; index < lines.length; index++) {
      Spell stay = rows.get(index).stay();
      while (freeFrom[lines[index]] > stay.firstStep()) {
        lines[index]++;
      }
      freeFrom[lines[index]] = stay.endStep() + 1;
    }
    return lines;
  }

  private List<double[]> bars(List<Row> rows, int[] lines, Function<Row, List<Spell>> spells) {
    Grid grid = model.grid();
    List<double[]> bars = new ArrayList<>();
    for (int index = 0; index < rows.size(); index++) {
      for (Spell spell : spells.apply(rows.get(index))) {
        bars.add(
            new double[] {
              grid.hour(spell.firstStep()), grid.hour(spell.endStep()), lines[index], index
            });
      }
    }
    return bars;
  }

  private Table table(List<Row> rows) {
    boolean feeds = rows.stream().anyMatch(row -> !row.feeding().isEmpty());
    Table.Builder<Row> table =
        Table.of("The times of " + Vehicles.count(scenario, rows.size()) + " as a list", rows)
            .words(Vehicles.noun(scenario), Row::name)
            .words("stay", this::stay)
            .words("charging", row -> words(row.drawing()))
            .figures(feeds ? "net kWh" : "kWh", row -> Text.amount(row.kwh()));
    if (feeds) {
      table.words("feeding back", row -> words(row.feeding()));
    }
    return table.build("The numbers are those of the schedule file.").as(Table.Kind.FOLDED);
  }

  private String stay(Row row) {
    return scenario
        .sessions()
        .map(log -> Clock.of(scenario).stay(log, schedule.origin(row.vehicle())))
        .orElseGet(() -> Spell.words(model, List.of(row.stay())));
  }

  private String words(List<Spell> spells) {
    return spells.isEmpty() ? "never" : Spell.words(model, spells);
  }
}
