package org.fleetproof.compare.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.regress.Guarded;
import org.fleetproof.compare.regress.JunitXml;
import org.fleetproof.compare.regress.Regression;
import org.fleetproof.compare.regress.RegressionResult;
import org.fleetproof.compare.study.plan.Study;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.solvers.Solvers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "regress",
    description = "Rerun a study, and fail if its results depart from the stored baseline.",
    footer = {
      "%nExample:",
      "  fleetproof regress regression.json --update",
      "  fleetproof regress regression.json --junit regression.xml"
    })
final class RegressCommand implements Callable<Integer> {
  private static final List<Path> USUAL_FILES =
      List.of(Path.of("regression.json"), Path.of(".ci", "regression.json"));

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "FILE",
      description = "The study file (default: regression.json, here or in .ci).")
  private @Nullable Path file;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "The baseline (default: NAME.baseline.json beside NAME.json).")
  private @Nullable Path baseline;

  @Option(names = "--update", description = "Store the certified results as the baseline.")
  private boolean update;

  @Option(
      names = "--more-iterations",
      paramLabel = "PERCENT",
      description = "Also fail a run whose iterations grew by more than this.")
  private double moreIterationsPercent = Double.POSITIVE_INFINITY;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write JUnit XML there.")
  private @Nullable Path junit;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    if (!(moreIterationsPercent >= 0)) {
      throw new InputException(
          "--more-iterations is "
              + Numbers.plain(moreIterationsPercent)
              + ". Give a percentage from 0.");
    }
    Path studyFile = studyFile();
    Study study = Study.read(studyFile, Solvers.all());
    Path baselineFile =
        baseline != null ? baseline : Study.beside(studyFile, Study.BASELINE_ENDING);
    if (update) {
      AtomicFile.requireWritable(baselineFile);
      JsonOutput.startEarly(RegressionResult.class);
    }
    if (junit != null) {
      checkJunit(junit, List.of(studyFile, baselineFile));
    }
    Terminal terminal = output.terminal();
    List<Guarded> runs =
        update
            ? Regression.update(study, baselineFile, terminal)
            : Regression.check(study, baselineFile, moreIterationsPercent / 100, terminal);
    if (junit != null) {
      JunitXml.write(junit, study.name(), runs);
    }
    RegressionResult result = RegressionResult.of(baselineFile, runs, update);
    output.print(result);
    return result.passes() ? Exit.OK : Exit.FAILED;
  }

  private static void checkJunit(Path junit, List<Path> inputs) {
    AtomicFile.requireWritable(junit);
    for (Path input : inputs) {
      if (junit.toAbsolutePath().normalize().equals(input.toAbsolutePath().normalize())) {
        throw new InputException("--junit would replace " + input + ". Name another file.");
      }
    }
  }

  /** A baseline named in the study's place stands for the study beside it. */
  private Path studyFile() {
    if (file == null) {
      return USUAL_FILES.stream()
          .filter(Files::exists)
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      "there is no regression.json here or in .ci. Name a study file, and make its"
                          + " baseline with --update."));
    }
    String name = file.toString();
    return name.endsWith(Study.BASELINE_ENDING)
        ? Path.of(name.substring(0, name.length() - Study.BASELINE_ENDING.length()) + ".json")
        : file;
  }
}
