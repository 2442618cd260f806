package org.fleetproof.compare.inspect;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.cases.internal.casefile.CaseFile;
import org.fleetproof.cases.internal.casefile.NamedSeries;
import org.fleetproof.cases.internal.data.Source;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Table;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Grid;
import org.fleetproof.model.discrete.Transport;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.simulation.MeshCondition;

/** A case's grid, fleet, series and data files, and the paper's conditions on it. */
final class FleetInspection implements Inspection {
  private final CaseFile file;
  private final FleetModel model;
  private final Scenario scenario;
  private final Grid grid;
  private final Optional<StoredOptimum> optimum;
  private final SlaterCondition slater;

  /** At its worst: no policy switches more than everyone in one step. */
  private final MeshCondition mesh;

  FleetInspection(CaseFile file, int refine) {
    this.file = file;
    model = file.model(refine);
    scenario = model.scenario();
    grid = model.grid();
    optimum = file.storedOptimum(refine);
    slater = SlaterCondition.of(model);
    mesh = MeshCondition.of(grid, scenario.fleet().vehicles(), 1 / grid.stepHours());
  }

  @Override
  public ObjectNode json() {
    ObjectNode json =
        JsonOutput.object().put("name", model.name()).put("description", scenario.description());
    json.put("class", model.problemClass().name());
    json.put("start", scenario.start().map(ZonedDateTime::toString).orElse(null));
    json.put("horizonHours", grid.horizonHours())
        .put("stepSeconds", grid.stepSeconds())
        .put("timing", timing());
    json.put("steps", model.steps()).put("cells", model.cells());
    json.put("vehicles", scenario.fleet().vehicles()).put("meanInitialSoc", meanSoc());
    json.put("switches", model.arcs().size()).put("couplingRows", model.rows().size());
    json.put("unknowns", model.unknowns()).put("rows", model.layout().rows());
    addModes(json);
    json.putObject("meshCondition")
        .put("sampling", mesh.sampling())
        .put("resolutionAtMost", mesh.resolution());
    json.putObject("strongDuality")
        .put("applies", slater.applies())
        .put("holds", slater.holds())
        .put("reason", slater.reason());
    optimum.ifPresent(
        known ->
            json.putObject("storedOptimum")
                .put("status", known.status().label())
                .put("value", known.value()));
    ArrayNode files = json.putArray("files");
    for (Source source : file.sources()) {
      ObjectNode entry = files.addObject().put("key", source.key()).put("file", source.file());
      source.facts().forEach(entry::put);
    }
    ArrayNode all = json.putArray("series");
    for (NamedSeries series : file.series()) {
      ArrayNode values =
          all.addObject()
              .put("key", series.key())
              .put("unit", series.unit())
              .put("form", series.form())
              .putArray("values");
      perStep(series).forEach(values::add);
    }
    ArrayNode prices = json.putArray("pricePerKwh");
    IntStream.range(0, model.steps()).mapToDouble(model::pricePerKwh).forEach(prices::add);
    return json;
  }

  private void addModes(ObjectNode json) {
    List<Transport> transports =
        IntStream.range(0, model.modes()).mapToObj(model::transport).toList();
    json.put(
        "cflNumber", transports.stream().mapToDouble(Transport::courantNumber).max().orElseThrow());
    json.put("substeps", transports.stream().mapToInt(Transport::substeps).max().orElseThrow());
    ArrayNode modes = json.putArray("modes");
    for (int mode = 0; mode < model.modes(); mode++) {
      modes
          .addObject()
          .put("name", scenario.modes().get(mode).name())
          .put("initialShare", initialShare(mode))
          .put("cflNumber", transports.get(mode).courantNumber())
          .put("substeps", transports.get(mode).substeps());
    }
  }

  @Override
  public void print(Terminal terminal) {
    terminal.print(Style.STRONG, model.name());
    Stream.concat(Stream.of(scenario.description()), file.encodingNote().stream())
        .filter(line -> !line.isEmpty())
        .forEach(terminal::print);
    section(terminal, sizes());
    section(terminal, modes());
    if (!file.series().isEmpty()) {
      section(terminal, series());
    }
    for (Source source : file.sources()) {
      terminal.blankLine();
      terminal.print(Style.STRONG, source.key() + ", from " + source.file());
      Table facts = Table.ofFacts();
      source.facts().forEach((topic, fact) -> facts.row("  " + topic, fact));
      terminal.print(facts);
    }
    printConditions(terminal);
  }

  private static void section(Terminal terminal, Table table) {
    terminal.blankLine();
    terminal.print(table);
  }

  private Table sizes() {
    Table facts = Table.ofFacts().row("class", model.problemClass().name());
    facts.row(
        "horizon",
        Numbers.plain(grid.horizonHours())
            + " h"
            + scenario.start().map(start -> " from " + start).orElse("")
            + ", timing "
            + timing());
    facts.row(
        "grid",
        Text.count(model.steps())
            + " steps of "
            + Numbers.significant(grid.stepSeconds(), 6)
            + " s, "
            + Text.count(model.cells())
            + " cells");
    facts.row(
        "fleet",
        Text.count(scenario.fleet().vehicles())
            + " vehicles, mean SoC "
            + Numbers.rough(meanSoc())
            + ", "
            + model.arcs().size()
            + " switches permitted");
    facts.row(
        "matrix",
        Text.count(model.unknowns()) + " unknowns, " + Text.count(model.layout().rows()) + " rows");
    facts.row("coupling rows", Text.count(model.rows().size()));
    scenario
        .finalSoc()
        .ifPresent(
            floor ->
                facts.row(
                    "final SoC",
                    "at least "
                        + Numbers.plain(floor.atLeast())
                        + ", except for "
                        + Numbers.percent(floor.exceptShare())));
    optimum.ifPresent(
        known ->
            facts.row(
                "stored optimum",
                known.status() == Status.OPTIMAL
                    ? Numbers.plain(known.value())
                    : known.status().label()));
    return facts;
  }

  private Table modes() {
    Table table =
        new Table()
            .left("mode")
            .right("initial share", "power, kW", "SoC per hour", "CFL number", "substeps");
    for (int index = 0; index < model.modes(); index++) {
      Mode mode = scenario.modes().get(index);
      Transport transport = model.transport(index);
      table.row(
          mode.name(),
          Numbers.rough(initialShare(index)),
          range(mode.powerKw()),
          range(mode.socPerHour()));
      table.cells(Numbers.rough(transport.courantNumber()), Integer.toString(transport.substeps()));
    }
    return table;
  }

  private Table series() {
    Table table =
        new Table().left("series", "unit", "form").right("first step", "least", "mean", "greatest");
    for (NamedSeries series : file.series()) {
      DoubleSummaryStatistics values = perStep(series).summaryStatistics();
      table.row(series.key(), series.unit(), series.form());
      DoubleStream.of(
              grid.mean(series.series(), 0), values.getMin(), values.getAverage(), values.getMax())
          .forEach(value -> table.cells(Numbers.significant(value, 5)));
    }
    return table;
  }

  private void printConditions(Terminal terminal) {
    terminal.blankLine();
    terminal.print(
        Style.STRONG, "The paper's conditions (each is sufficient, and neither is needed)");
    terminal.print(
        Table.ofFacts()
            .row(
                "  mesh",
                "two terms should add up to far below 1: steps x cells / vehicles is "
                    + Numbers.rough(mesh.sampling())
                    + ",")
            .row(
                "",
                "and the second, which simulate works out from the policy, is at most "
                    + Numbers.rough(mesh.resolution()))
            .row("  strong duality", slater.sentence()));
  }

  private String timing() {
    return model.timing().name().toLowerCase(Locale.ROOT);
  }

  private DoubleStream perStep(NamedSeries series) {
    return IntStream.range(0, model.steps()).mapToDouble(step -> grid.mean(series.series(), step));
  }

  private double meanSoc() {
    return scenario.fleet().initial().stream()
        .mapToDouble(band -> band.share() * (band.lowSoc() + band.highSoc()) / 2)
        .sum();
  }

  private double initialShare(int mode) {
    String name = scenario.modes().get(mode).name();
    return scenario.fleet().initial().stream()
        .filter(band -> band.mode().equals(name))
        .mapToDouble(Band::share)
        .sum();
  }

  private static String range(Curve curve) {
    DoubleSummaryStatistics values =
        Arrays.stream(curve.knots()).map(curve::at).summaryStatistics();
    String least = Numbers.significant(values.getMin(), 5);
    return values.getMin() == values.getMax()
        ? least
        : least + " to " + Numbers.significant(values.getMax(), 5);
  }
}
