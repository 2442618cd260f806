package org.fleetproof.compare.study.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.hosting.process.Limits;

/** One entry of a study's "solvers": a name, or an object whose options may hold lists. */
final class SolverEntry {
  private final Solver solver;
  private final Optional<String> label;
  private final Settings limits;
  private final Axes options;

  SolverEntry(Json json, Settings common, List<Solver> known) {
    if (json.node().isTextual()) {
      solver = named(json, known);
      label = Optional.empty();
      limits = common;
      options = Axes.of(Optional.empty());
      return;
    }
    json.allow("solver", "label", "options", "timeLimitSeconds", "maxIterations", "memoryLimit");
    solver = named(json.get("solver"), known);
    label = json.find("label").map(Json::text);
    limits = withLimits(common, json);
    json.find("options").ifPresent(this::checkOptions);
    options = Axes.of(json.find("options"));
  }

  /** The settings with the limits that the object gives. */
  static Settings withLimits(Settings settings, Json json) {
    Settings timed =
        json.find("timeLimitSeconds")
            .map(limit -> settings.withTimeLimitSeconds(StudyReader.positive(limit)))
            .orElse(settings);
    Settings counted =
        json.find("maxIterations")
            .map(limit -> timed.withMaxIterations(StudyReader.count(limit)))
            .orElse(timed);
    return json.find("memoryLimit")
        .map(
            limit ->
                limit.within(
                    () -> counted.withMemoryLimitBytes(Limits.bytes(limit.node().asText()))))
        .orElse(counted);
  }

  private static Solver named(Json name, List<Solver> known) {
    List<String> names = known.stream().map(Solver::name).toList();
    if (!names.contains(name.text())) {
      throw name.wrong(
          "No solver has that name." + Spelling.hint(name.text(), names, "The solvers are"));
    }
    return known.get(names.indexOf(name.text()));
  }

  private void checkOptions(Json given) {
    if (solver.options().isEmpty() && !given.keys().isEmpty()) {
      throw given.wrong(solver.name() + " takes no options.");
    }
    given.allow(solver.options().keySet().stream().sorted().toList());
  }

  double count() {
    return options.count();
  }

  /** A method for each combination of options. A label given stands for the fixed options. */
  List<SolverSetup> methods() {
    String version = solver.version();
    List<SolverSetup> methods = new ArrayList<>();
    for (List<Variant.AxisValue> choices : options.combinations()) {
      StringBuilder name = new StringBuilder(label.orElse(solver.name()));
      Settings settings = limits;
      for (Variant.AxisValue choice : choices) {
        settings = settings.withOption(choice.key(), Axes.optionValue(choice));
        if (label.isEmpty() || options.varies(choice.key())) {
          name.append(' ').append(choice.key()).append('=').append(choice.label());
        }
      }
      methods.add(new SolverSetup(name.toString(), solver, version, settings));
    }
    return methods;
  }
}
