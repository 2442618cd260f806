package org.fleetproof.compare.study.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;

/** Reads a study file. Its text names solvers and cases, and can start nothing else. */
final class StudyReader {
  /** Below this, times say more about set-up and the clock than about the method. */
  private static final double SHIFT_SECONDS = 0.01;

  /** The first run also waits for the checker to be compiled. Most warm-ups end far sooner. */
  private static final double WARM_UP_SECONDS = 20;

  private final Path file;
  private final List<Solver> solvers;

  StudyReader(Path file, List<Solver> solvers) {
    this.file = file;
    this.solvers = solvers;
  }

  Study read() {
    Json json = Json.read(file).checkFormat();
    if (!json.has("cases")) {
      throw new InputException(
          "cases is missing. A study lists its cases and solvers, as in \"cases\":"
              + " [\"peak-pricing\"], \"solvers\": [\"dual\"].");
    }
    json.allow(
        "format",
        "name",
        "description",
        "cases",
        "relax",
        "vary",
        "solvers",
        "tolerances",
        "repeats",
        "timeLimitSeconds",
        "memoryLimit",
        "maxIterations",
        "seed",
        "warmUpSeconds",
        "shiftSeconds",
        "trace",
        "strict",
        "prove",
        "simulate");
    Map<String, String> cases = CaseList.of(json.get("cases"), file);
    Axes vary = Axes.of(json.find("vary"));
    Settings limits = SolverEntry.withLimits(proofs(json), json);
    List<SolverEntry> entries =
        list(json.get("solvers"), entry -> new SolverEntry(entry, limits, solvers));
    List<Double> tolerances =
        json.find("tolerances")
            .map(given -> list(given, StudyReader::tolerance))
            .orElse(List.of(limits.tolerance()));
    int repeats = json.find("repeats").map(StudyReader::count).orElse(1);
    boolean trace = json.find("trace").map(Json::bool).orElse(false);
    Fleets fleets = json.find("simulate").map(FleetsReader::read).orElse(Fleets.NONE);

    double methodCount = entries.stream().mapToDouble(SolverEntry::count).sum();
    double perMethod = cases.size() * vary.count() * tolerances.size();
    double drawn =
        fleets.drawing().map(one -> one.solver().isPresent() ? 1 : methodCount).orElse(0.0);
    StudyLimits.check(perMethod * methodCount, perMethod * drawn, repeats, trace, fleets);
    List<SolverSetup> methods = methods(entries);
    json.find("simulate")
        .flatMap(simulate -> simulate.find("draw"))
        .ifPresent(draw -> FleetsReader.checkDrawn(draw, methods));
    return new Study(
        json.find("name").map(Json::text).orElse(stem(file)),
        json.find("description").map(Json::text).orElse(""),
        variants(cases, vary, json.find("relax").map(Json::bool).orElse(false)),
        methods,
        tolerances,
        repeats,
        json.find("seed").map(Json::integer).orElse(1),
        json.find("warmUpSeconds").map(StudyReader::warmUpSeconds).orElse(WARM_UP_SECONDS),
        json.find("shiftSeconds").map(StudyReader::positive).orElse(SHIFT_SECONDS),
        trace,
        fleets);
  }

  private static Settings proofs(Json json) {
    Settings settings =
        Settings.defaults().withStrict(json.find("strict").map(Json::bool).orElse(false));
    return json.find("prove")
        .map(prove -> settings.withProofSeconds(prove.bool() ? Double.POSITIVE_INFINITY : 0))
        .orElse(settings);
  }

  private static List<Variant> variants(Map<String, String> cases, Axes vary, boolean relax) {
    List<List<Variant.AxisValue>> combinations = vary.combinations();
    List<Variant> variants = new ArrayList<>();
    cases.forEach(
        (label, source) ->
            combinations.forEach(
                choices -> variants.add(new Variant(label, source, choices, relax))));
    return List.copyOf(variants);
  }

  private static List<SolverSetup> methods(List<SolverEntry> entries) {
    List<SolverSetup> methods =
        entries.stream().flatMap(entry -> entry.methods().stream()).toList();
    Set<String> labels = new HashSet<>();
    for (SolverSetup method : methods) {
      if (!labels.add(method.label())) {
        throw new InputException(
            "two entries of solvers are both called "
                + Spelling.quote(method.label())
                + ". Give one a \"label\".");
      }
    }
    return methods;
  }

  static <T> List<T> list(Json json, Function<Json, T> reader) {
    return Axes.values(json).stream().map(reader).toList();
  }

  private static double tolerance(Json json) {
    double value = json.number();
    return json.within(() -> Settings.defaults().withTolerance(value)).tolerance();
  }

  private static double warmUpSeconds(Json json) {
    if (json.number() < 0) {
      throw json.wrong("Give a number of seconds, or 0 for no warm-up.");
    }
    return json.number();
  }

  static double positive(Json json) {
    if (json.number() <= 0) {
      throw json.wrong("Give a number above 0.");
    }
    return json.number();
  }

  static int count(Json json) {
    if (json.integer() < 1) {
      throw json.wrong("Give a whole number from 1.");
    }
    return json.integer();
  }

  static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.json$", "");
  }
}
