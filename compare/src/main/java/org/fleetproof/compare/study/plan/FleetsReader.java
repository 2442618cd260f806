package org.fleetproof.compare.study.plan;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.scheduling.ScheduleMethod;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.simulation.Dispatch;

/** Reads the "simulate" of a study file. */
final class FleetsReader {
  private FleetsReader() {}

  static Fleets read(Json json) {
    json.allow(
        "vehicles",
        "dispatch",
        "seeds",
        "published",
        "bound",
        "schedule",
        "scheduleSeconds",
        "draw");
    List<Dispatch> dispatches =
        json.find("dispatch")
            .map(given -> StudyReader.list(given, FleetsReader::dispatch))
            .orElse(List.of(Dispatch.BALANCED));
    return new Fleets(
        json.find("vehicles")
            .map(given -> StudyReader.list(given, StudyReader::count))
            .orElse(List.of()),
        dispatches,
        json.find("seeds").map(StudyReader::count).orElse(1),
        json.find("published")
            .map(given -> StudyReader.list(given, FleetsReader::published))
            .orElse(List.of()),
        new Fleets.Bills(
            json.find("bound").map(Json::bool).orElse(true),
            json.find("schedule")
                .map(given -> StudyReader.list(given, FleetsReader::scheduleMethod))
                .orElse(List.of()),
            json.find("scheduleSeconds").stream().mapToDouble(StudyReader::positive).findFirst()),
        json.find("draw").map(given -> drawing(given, dispatches.get(0))));
  }

  private static Fleets.Drawing drawing(Json json, Dispatch first) {
    json.allow("solver", "vehicles", "dispatch");
    return new Fleets.Drawing(
        json.find("solver").map(Json::text),
        json.find("vehicles").map(StudyReader::count),
        json.find("dispatch").map(FleetsReader::dispatch).orElse(first));
  }

  static void checkDrawn(Json draw, List<SolverSetup> methods) {
    List<String> labels = methods.stream().map(SolverSetup::label).toList();
    Optional<Json> unknown = draw.find("solver").filter(name -> !labels.contains(name.text()));
    if (unknown.isPresent()) {
      throw unknown
          .get()
          .wrong(
              "The study has no such solver."
                  + Spelling.hint(unknown.get().text(), labels, "Its solvers are"));
    }
  }

  private static ScheduleMethod scheduleMethod(Json json) {
    String label = json.text();
    return json.within(() -> ScheduleMethod.named(label));
  }

  private static Dispatch dispatch(Json json) {
    String label = json.text();
    return json.within(() -> Dispatch.named(label));
  }

  private static Fleets.Published published(Json json) {
    json.allow(
        Stream.concat(Stream.of("vehicles"), FleetFigure.STORED.stream().map(FleetFigure::field))
            .toList());
    Map<FleetFigure, Double> figures = new EnumMap<>(FleetFigure.class);
    for (FleetFigure figure : FleetFigure.STORED) {
      json.find(figure.field()).ifPresent(value -> figures.put(figure, value.number()));
    }
    return new Fleets.Published(StudyReader.count(json.get("vehicles")), figures);
  }
}
