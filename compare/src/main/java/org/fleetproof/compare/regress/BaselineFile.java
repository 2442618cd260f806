package org.fleetproof.compare.regress;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.util.RawValue;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Status;
import org.jspecify.annotations.Nullable;

/** A baseline's text: sorted, one fact a line, and with no time, date or machine in it. */
final class BaselineFile {
  private record StoredBaseline(int format, List<StoredRun> baseline) {}

  /** An entry with each number to the digits that mean something. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  private record StoredRun(
      String problem,
      String solver,
      RawValue tolerance,
      String status,
      @Nullable RawValue optimum,
      @Nullable RawValue moneyScale,
      long iterations,
      Map<String, String> model,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<StoredFigure> fleets) {}

  private record StoredFigure(
      String dispatch,
      int vehicles,
      FleetFigure figure,
      RawValue value,
      RawValue allowance,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<RawValue> bySeed) {}

  private BaselineFile() {}

  static Map<Expectation.Id, Expectation> read(Path file) {
    try {
      Map<Expectation.Id, Expectation> baseline = new TreeMap<>(Expectation.Id.ORDER);
      for (Json entry :
          Json.read(file).checkFormat().allow("format", "baseline").get("baseline").list()) {
        Expectation expectation = expectation(entry);
        if (baseline.put(expectation.id(), expectation) != null) {
          throw new InputException(
              entry.path() + " is the same run as an earlier entry. Remove one of the two.");
        }
      }
      return baseline;
    } catch (InputException e) {
      throw e.in(file.toString());
    }
  }

  private static Expectation expectation(Json json) {
    json.allow(
        "problem",
        "solver",
        "tolerance",
        "status",
        "optimum",
        "moneyScale",
        "iterations",
        "model",
        "fleets");
    Status status = json.get("status").choice(Status.class);
    Map<String, String> model = new LinkedHashMap<>();
    json.get("model").keys().forEach(part -> model.put(part, json.get("model").get(part).text()));
    return new Expectation(
        new Expectation.Id(
            json.get("problem").text(), json.get("solver").text(), json.get("tolerance").number()),
        status,
        status == Status.OPTIMAL ? Double.valueOf(json.get("optimum").number()) : null,
        json.find("moneyScale").map(Json::number).orElse(0.0),
        (long) json.get("iterations").number(),
        model,
        json.find("fleets").map(Json::list).orElse(List.of()).stream()
            .map(BaselineFile::allowance)
            .toList());
  }

  private static Allowance allowance(Json json) {
    json.allow("dispatch", "vehicles", "figure", "value", "allowance", "bySeed");
    Json name = json.get("figure");
    FleetFigure figure =
        FleetFigure.GUARDED.stream()
            .filter(known -> known.field().equals(name.text()))
            .findFirst()
            .orElseThrow(
                () ->
                    name.wrong(
                        "Give one of "
                            + Spelling.list(
                                FleetFigure.GUARDED.stream().map(FleetFigure::field).toList())
                            + "."));
    return new Allowance(
        json.get("dispatch").text(),
        json.get("vehicles").integer(),
        figure,
        json.get("value").number(),
        json.get("allowance").number(),
        json.find("bySeed").map(Json::list).orElse(List.of()).stream().map(Json::number).toList());
  }

  static void write(Path file, List<Expectation> baseline) {
    List<StoredRun> runs =
        baseline.stream()
            .sorted(Comparator.comparing(Expectation::id, Expectation.Id.ORDER))
            .map(BaselineFile::stored)
            .toList();
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter(
                new Separators().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
            .withObjectIndenter(lines)
            .withArrayIndenter(lines);
    AtomicFile.write(
        file, joinFigures(JsonOutput.text(new StoredBaseline(1, runs), layout)) + "\n");
  }

  /** What is indented five levels or more is within a simulated figure, which gets one line. */
  private static String joinFigures(String text) {
    return text.replaceAll(",\n {10,}", ", ").replaceAll("\n {10,}|\n {8}(?=})", "");
  }

  private static StoredRun stored(Expectation entry) {
    Expectation.Id id = entry.id();
    Double optimum = entry.optimum();
    int digits = 3 + (int) Math.ceil(-Math.log10(id.tolerance()) - 1e-9);
    return new StoredRun(
        id.problem(),
        id.solver(),
        number(id.tolerance(), 15),
        entry.status().label(),
        optimum == null ? null : number(optimum, digits),
        optimum == null || entry.moneyScale() <= 0 ? null : number(entry.moneyScale(), 3),
        entry.iterations(),
        entry.model(),
        entry.fleets().stream().map(BaselineFile::stored).toList());
  }

  private static StoredFigure stored(Allowance figure) {
    return new StoredFigure(
        figure.dispatch(),
        figure.vehicles(),
        figure.figure(),
        number(figure.value(), 6),
        number(figure.allowance(), 3),
        figure.bySeed().stream().map(value -> number(value, 6)).toList());
  }

  private static RawValue number(double value, int digits) {
    return new RawValue(Numbers.significant(value, digits));
  }
}
