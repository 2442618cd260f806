package org.fleetproof.compare.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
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
import org.fleetproof.compare.simulation.SitePeak;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Grid;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.sessions.PowerSchedule.Draw;
import org.fleetproof.model.simulation.Schedule;

/** When each vehicle is there and when its charger is on, as charts and as a list. */
final class ChargerSection {
  private static final int MOST_VEHICLES = 1000;
  private static final int MOST_SPELLS = 6000;

  /** So many lines in one chart have room for their names. */
  private static final int LINES_PER_CHART = 40;

  /** Up to so many, a chart needs no extra height. */
  private static final int FEW_LINES = 10;

  /** With more named lines than this, vehicles share lines that have no names. */
  private static final int MOST_NAMED_LINES = 400;

  /** The same for vehicles whose names are only their numbers. */
  private static final int MOST_NUMBERED_LINES = LINES_PER_CHART;

  /**
   * One vehicle as people know it.
   *
   * @param station empty if it is not known
   * @param fullKw its charger is turned down if it draws less
   */
  record Stay(String name, String station, double arriveHour, double leaveHour, double fullKw) {
    String nameAndStation() {
      return station.isEmpty() ? name : name + " at " + station;
    }

    String words(Clock clock) {
      return clock.between(arriveHour, leaveHour);
    }
  }

  private record Row(Stay stay, List<Draw> draws) {
    /** The times in which its power passes a test, each as long as it can be. */
    List<double[]> spells(DoublePredicate kw) {
      List<double[]> spells = new ArrayList<>();
      for (Draw draw : draws.stream().filter(one -> kw.test(one.kw())).toList()) {
        if (spells.isEmpty() || spells.get(spells.size() - 1)[1] < draw.fromHour()) {
          spells.add(new double[] {draw.fromHour(), 0});
        }
        spells.get(spells.size() - 1)[1] = draw.toHour();
      }
      return spells;
    }

    List<double[]> full() {
      return spells(kw -> kw > 0 && !isTurnedDown(kw));
    }

    List<double[]> turnedDown() {
      return spells(this::isTurnedDown);
    }

    List<double[]> feeding() {
      return spells(kw -> kw < 0);
    }

    private boolean isTurnedDown(double kw) {
      return kw > 0 && kw < (1 - SitePeak.ROUNDING) * stay.fullKw;
    }
  }

  /** Vehicles that come one after another. */
  private record Line(String name, List<Row> rows) {}

  private final Schedule schedule;
  private final IntFunction<Stay> stays;
  private final FleetModel model;
  private final Scenario scenario;
  private final boolean hasStations;

  private ChargerSection(Schedule schedule, IntFunction<Stay> stays) {
    this.schedule = schedule;
    this.stays = stays;
    model = schedule.model();
    scenario = model.scenario();
    hasStations = schedule.columns().contains("station");
  }

  /** Of vehicles in groups. */
  static Section of(Schedule schedule) {
    Grid grid = schedule.model().grid();
    return of(
        schedule,
        vehicle -> {
          String group = schedule.model().scenario().groups().get(schedule.origin(vehicle)).name();
          return new Stay(
              schedule.id(vehicle) + (group.isEmpty() ? "" : " (" + group + ")"),
              "",
              grid.hour(schedule.firstStep(vehicle)),
              grid.hour(schedule.endStep(vehicle)),
              0);
        });
  }

  static Section of(Schedule schedule, IntFunction<Stay> stays) {
    return new ChargerSection(schedule, stays).section();
  }

  private Section section() {
    List<Row> rows = sample();
    String sampled =
        "Shown are %s of the %s, %s. --schedule FILE writes them all."
            .formatted(
                Text.count(rows.size()),
                Vehicles.count(scenario, schedule.vehicles()),
                hasStations ? "those that arrive first" : "spread evenly");
    List<Line> lines = lines(rows);
    int charts = (lines.size() + LINES_PER_CHART - 1) / LINES_PER_CHART;
    int parts = lines.stream().allMatch(line -> line.name.isEmpty()) ? Math.min(1, charts) : charts;
    double lastHour = rows.stream().mapToDouble(row -> row.stay.arriveHour).reduce(0, Math::max);
    int endStep =
        hasStations && rows.size() < schedule.vehicles()
            ? (int) Math.min(model.steps(), lastHour / model.grid().stepHours() + 1)
            : model.steps();
    TimeAxis time = new TimeAxis(model, 0, endStep, true);
    return Section.of(
        "When each charger is on",
        rows.size() < schedule.vehicles() ? Paragraph.of(sampled) : Part.none(),
        new Charts(
            IntStream.range(0, parts)
                .mapToObj(
                    part ->
                        chart(
                            time,
                            parts == 1 ? "" : " (%d of %d)".formatted(part + 1, parts),
                            lines.subList(
                                part * lines.size() / parts, (part + 1) * lines.size() / parts)))
                .toList()),
        table(rows));
  }

  /**
   * As many vehicles as the page has room for, in the order of arrival. A station's day has no
   * gaps.
   */
  private List<Row> sample() {
    Comparator<Integer> byArrival = Comparator.comparingDouble(one -> stays.apply(one).arriveHour);
    List<Integer> first =
        IntStream.range(0, hasStations ? schedule.vehicles() : 0)
            .boxed()
            .sorted(byArrival)
            .toList();
    for (int count = Math.min(MOST_VEHICLES, schedule.vehicles()); ; count /= 2) {
      List<Row> rows = new ArrayList<>();
      int spells = 0;
      while (rows.size() < count && spells <= MOST_SPELLS) {
        int vehicle =
            hasStations
                ? first.get(rows.size())
                : (int) ((rows.size() + 0.5) * schedule.vehicles() / count);
        Row row = new Row(stays.apply(vehicle), schedule.draws(vehicle));
        spells += row.full().size() + row.turnedDown().size() + row.feeding().size();
        rows.add(row);
      }
      if (spells <= MOST_SPELLS) {
        rows.sort(Comparator.comparingDouble(row -> row.stay.arriveHour));
        return rows;
      }
    }
  }

  /**
   * A line for each station, or else for each vehicle, as far as the page has room for their names.
   */
  private List<Line> lines(List<Row> rows) {
    List<Line> named =
        hasStations
            ? packed(rows, stay -> stay.station.isEmpty() ? "no station" : stay.station, 0)
            : rows.stream()
                .map(row -> new Line(scenario.noun() + " " + row.stay.name, List.of(row)))
                .toList();
    boolean numbered = schedule.columns().stream().noneMatch(Set.of("id", "session")::contains);
    return named.size() <= (numbered ? MOST_NUMBERED_LINES : MOST_NAMED_LINES)
        ? named
        : packed(rows, any -> "", model.grid().stepHours());
  }

  /** Each takes the first line of its name that has been free for so many hours. */
  private static List<Line> packed(
      List<Row> rows, Function<Stay, String> nameOfLine, double freeHours) {
    List<Line> lines = new ArrayList<>();
    for (Row row : rows) {
      String name = nameOfLine.apply(row.stay);
      lines.stream()
          .filter(
              line ->
                  line.name.equals(name)
                      && line.rows.get(line.rows.size() - 1).stay.leaveHour + freeHours
                          <= row.stay.arriveHour)
          .findFirst()
          .ifPresentOrElse(
              line -> line.rows.add(row),
              () -> lines.add(new Line(name, new ArrayList<>(List.of(row)))));
    }
    // Puts "Bay 9" before "Bay 10".
    lines.sort(
        Comparator.comparing((Line line) -> line.name.replaceAll("\\d+", "0"))
            .thenComparing(line -> line.name.length())
            .thenComparing(Line::name));
    return lines;
  }

  private Chart chart(TimeAxis time, String part, List<Line> lines) {
    String noun = scenario.noun();
    List<String> owners =
        lines.stream()
            .flatMap(line -> line.rows.stream())
            .map(row -> noun + " " + row.stay.name)
            .toList();
    double endHour = time.hour(time.endStep());
    Chart chart =
        time.blank("Stays and charging" + part, Chart.Axis.linear(hasStations ? "station" : noun))
            .timeline(lines.stream().map(Line::name).toList(), owners)
            .add(
                "plugged in",
                Mark.SPANS,
                LineStyle.ofMode(0),
                bars(
                    lines,
                    endHour,
                    row ->
                        List.of(
                            new double[] {Math.max(0, row.stay.arriveHour), row.stay.leaveHour})))
            .add("charging", Mark.SPANS, LineStyle.FLEET, bars(lines, endHour, Row::full))
            .add(
                "charging, turned down",
                Mark.SPANS,
                LineStyle.ofMode(1),
                bars(lines, endHour, Row::turnedDown))
            .add("feeding back", Mark.SPANS, LineStyle.TARGET, bars(lines, endHour, Row::feeding))
            .caption(
                "One bar for each "
                    + noun
                    + (owners.size() == lines.size() && !hasStations
                        ? "."
                        : ", on the first line "
                            + (lines.get(0).name.isEmpty() ? "" : "of its station ")
                            + "that is free."))
            .caption("Point at it for its name and times.");
    return lines.size() <= FEW_LINES ? chart.wide() : chart;
  }

  private static List<double[]> bars(
      List<Line> lines, double endHour, Function<Row, List<double[]>> spells) {
    List<double[]> bars = new ArrayList<>();
    for (int line = 0, owner = 0; line < lines.size(); line++) {
      for (Row row : lines.get(line).rows) {
        for (double[] spell : spells.apply(row)) {
          if (spell[0] < endHour) {
            bars.add(new double[] {spell[0], Math.min(endHour, spell[1]), line, owner});
          }
        }
        owner++;
      }
    }
    return bars;
  }

  private Table table(List<Row> rows) {
    Clock clock = Clock.of(scenario);
    boolean feeds = rows.stream().anyMatch(row -> !row.feeding().isEmpty());
    List<Row> byStation =
        rows.stream().sorted(Comparator.comparing(row -> row.stay.station)).toList();
    Table.Builder<Row> table =
        Table.of("The times of " + Vehicles.count(scenario, rows.size()) + " as a list", byStation);
    if (hasStations) {
      table.words("station", row -> row.stay.station);
    }
    table
        .words(scenario.noun(), row -> row.stay.name)
        .words("stay", row -> row.stay.words(clock))
        .words("charging", row -> words(clock, row.spells(kw -> kw > 0)))
        .figures(
            feeds ? "net kWh" : "kWh",
            row -> Text.amount(row.draws.stream().mapToDouble(Draw::kwh).sum()));
    if (feeds) {
      table.words("feeding back", row -> words(clock, row.feeding()));
    }
    return table.build("The names are those of the schedule file.").as(Table.Kind.FOLDED);
  }

  private static String words(Clock clock, List<double[]> spells) {
    return spells.isEmpty()
        ? "never"
        : spells.stream()
            .map(spell -> clock.between(spell[0], spell[1]))
            .collect(Collectors.joining(", "));
  }
}
