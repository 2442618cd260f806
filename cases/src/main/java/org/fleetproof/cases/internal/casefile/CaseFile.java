package org.fleetproof.cases.internal.casefile;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.cases.internal.data.Source;
import org.fleetproof.cases.internal.suite.Suite;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Scenario;

/** A case as it was read, before it is put on a grid. */
public final class CaseFile {
  private final String label;
  private final Json content;
  private final Scenario scenario;
  private final List<Source> sources;
  private final List<NamedSeries> series;
  private final Optional<SessionLog> sessionLog;
  private final Optional<String> guessedEncoding;

  private CaseFile(String label, TextFile text, Map<String, String> overrides, Path folder) {
    this.label = label;
    Json changed = Json.parse(text);
    for (Map.Entry<String, String> override : overrides.entrySet()) {
      changed = changed.with(override.getKey(), override.getValue());
    }
    content = changed;
    ScenarioReader reader = new ScenarioReader(content, folder);
    scenario = reader.read();
    sources = List.copyOf(reader.sources());
    series = List.copyOf(reader.series());
    sessionLog = reader.sessionLog();
    guessedEncoding = text.guessedEncoding();
  }

  /**
   * Reads a bundled case, a file or an instance of the suite, in that order of precedence, with
   * keys overridden by paths and JSON texts.
   */
  public static CaseFile read(String nameOrPath, Map<String, String> overrides) {
    if (nameOrPath.isBlank()) {
      throw new InputException("the case's name is empty. Name a bundled case or a file.");
    }
    Path file = TextFile.path(nameOrPath);
    try {
      return new CaseFile(nameOrPath, text(nameOrPath, file), overrides, file.resolveSibling(""));
    } catch (InputException e) {
      throw e.in(nameOrPath);
    }
  }

  private static TextFile text(String name, Path file) {
    List<String> bundled = BundledCases.names();
    if (bundled.contains(name)) {
      return new TextFile(BundledCases.text(name), StandardCharsets.UTF_8);
    }
    if (Files.exists(file)) {
      return TextFile.read(file);
    }
    if (Suite.claims(name)) {
      return new TextFile(Suite.text(name), StandardCharsets.UTF_8);
    }
    String hint =
        Files.isRegularFile(Path.of(name + ".json"))
            ? " Did you mean \"" + name + ".json\"?"
            : Spelling.hint(name, bundled, "The bundled cases are");
    throw new InputException("there is no such file or bundled case." + hint);
  }

  public FleetModel model(int refine) {
    try {
      return FleetModel.of(scenario, refine);
    } catch (InputException e) {
      throw e.in(label);
    }
  }

  public Optional<StoredOptimum> storedOptimum(int refine) {
    return BundledCases.optimumOf(content, refine).or(() -> SuiteOptima.optimumOf(content, refine));
  }

  /** How each data file was understood. */
  public List<Source> sources() {
    return sources;
  }

  public Optional<SessionLog> sessionLog() {
    return sessionLog;
  }

  public List<NamedSeries> series() {
    return series;
  }

  /** Says which encoding was taken for the case file, if that had to be guessed. */
  public Optional<String> encodingNote() {
    return guessedEncoding.map(guess -> "The encoding of the case file was " + guess + ".");
  }

  /** A sentence for each file about which something was inferred. */
  public List<String> notes() {
    return Stream.concat(encodingNote().stream(), sources.stream().map(Source::sentence)).toList();
  }
}
