package org.fleetproof.compare.study.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fleetproof.cases.Case;
import org.fleetproof.compare.study.store.Digest;
import org.fleetproof.compare.study.store.Fingerprint;
import org.fleetproof.model.check.Verdicts;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Settings;

/**
 * A study's runs, in the order in which they are done. Within a repeat the solvers take turns, so
 * that a drift in the machine's speed falls on all alike.
 */
public record Plan(Study study, List<PlannedRun> runs) {
  /** The version of the model and the checker, which decide a result as much as the solver does. */
  public static final String VERSION =
      Objects.requireNonNullElse(Plan.class.getPackage().getImplementationVersion(), "unversioned");

  /**
   * Loads every problem once, so that bad input stops the study before its first run.
   *
   * @param notes is told of each case that leaves out rows of its log, or has keys that solvers
   *     leave aside
   */
  public static Plan of(Study study, Consumer<String> notes) {
    Set<String> noted = new HashSet<>();
    List<PlannedRun> runs = new ArrayList<>();
    int firstCell = 0;
    for (Variant variant : study.variants()) {
      Case loaded = variant.load();
      loaded.sessionLog().stream()
          .flatMap(log -> log.leftOut().stream())
          .map(rows -> variant.caseLabel() + ": left out of the log: " + rows.phrase() + ".")
          .filter(noted::add)
          .forEach(notes);
      Problem problem = loaded.problem();
      problem
          .relaxation()
          .map(note -> variant.caseLabel() + ": " + note)
          .filter(noted::add)
          .ifPresent(notes);
      study.fleets().checkSize(problem, variant);
      Fingerprint model = Fingerprint.of(problem);
      ProblemSize size = ProblemSize.of(problem);
      for (int repeat = 1; repeat <= study.repeats(); repeat++) {
        int cell = firstCell;
        for (double tolerance : study.tolerances()) {
          for (SolverSetup method : study.methods()) {
            String key = key(study, model, method, tolerance, repeat);
            runs.add(
                new PlannedRun(
                    variant,
                    model,
                    Verdicts.moneyScale(problem),
                    size,
                    method,
                    tolerance,
                    cell++,
                    repeat,
                    key));
          }
        }
      }
      firstCell += study.tolerances().size() * study.methods().size();
    }
    return new Plan(study, List.copyOf(runs));
  }

  private static String key(
      Study study, Fingerprint model, SolverSetup method, double tolerance, int repeat) {
    Fleets fleets = repeat == 1 ? study.fleets() : Fleets.NONE;
    Settings settings = method.settings();
    Digest key = new Digest().text(VERSION).text(model.digest(fleets.count() > 0));
    key.text(method.solver().name()).text(method.version()).exact(tolerance);
    key.exact(settings.timeLimitSeconds()).whole(settings.maxIterations().orElse(-1));
    key.whole(settings.memoryLimitBytes().orElse(-1)).whole(settings.options().size());
    settings.options().forEach((name, value) -> key.text(name).text(value));
    key.whole(repeat)
        .whole(study.seed())
        .exact(study.warmUpSeconds())
        .flag(study.trace() && repeat == 1);
    key.flag(settings.isStrict()).exact(settings.proofSeconds().orElse(-1));
    key.flag(fleets.bills().bound()).text(fleets.bills().methods().toString());
    key.exact(fleets.bills().timeLimitSeconds().orElse(0));
    fleets
        .drawingOf(method)
        .ifPresent(
            drawing -> key.whole(drawing.vehicles().orElse(0)).text(drawing.dispatch().label()));
    key.text(fleets.vehicles().toString()).text(fleets.dispatches().toString());
    return key.whole(fleets.seeds()).hex();
  }

  /** The number of combinations of problem, solver and tolerance: the most shards with work. */
  public int cells() {
    return runs.size() / study.repeats();
  }

  /** The shard, from 1, that each run belongs to when there are so many. */
  public ToIntFunction<PlannedRun> shardOf(int count) {
    // Dealt in turn but shuffled, or each shard would get the same solver whenever the numbers of
    // shards and solvers have a common factor. Random's sequence is the same in every Java.
    List<Integer> turns =
        IntStream.range(0, cells()).boxed().collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(turns, new Random(0));
    return run -> turns.get(run.cell()) % count + 1;
  }

  public List<PlannedRun> runsOf(Shard shard) {
    ToIntFunction<PlannedRun> shardOf = shardOf(shard.count());
    return runs.stream().filter(run -> shardOf.applyAsInt(run) == shard.index()).toList();
  }
}
