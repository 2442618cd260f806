package org.fleetproof.cases.internal.casefile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.cases.internal.Json;
import org.fleetproof.cases.internal.Spelling;
import org.fleetproof.cases.internal.TextFile;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Scenario;

/** A case as it was read, before it is put on a grid. */
public final class CaseFile {
  private final String label;
  private final Json content;
  private final Scenario scenario;

  private CaseFile(String label, Json content, Path folder) {
    this.label = label;
    this.content = content;
    scenario = new ScenarioReader(folder).read(content);
  }

  /** Reads a bundled case or a file, with the overrides of {@link Cases#load(String, int, Map)}. */
  public static CaseFile read(String nameOrPath, Map<String, String> overrides) {
    try {
      boolean bundled = BundledCases.names().contains(nameOrPath);
      Path file = TextFile.path(nameOrPath);
      if (!bundled && !Files.exists(file)) {
        throw unknown(nameOrPath);
      }
      Json content = bundled ? Json.parse(BundledCases.text(nameOrPath)) : Json.read(file);
      for (Map.Entry<String, String> override : overrides.entrySet()) {
        content = content.with(override.getKey(), override.getValue());
      }
      return new CaseFile(nameOrPath, content, file.resolveSibling(""));
    } catch (InputException e) {
      throw e.in(nameOrPath);
    }
  }

  private static InputException unknown(String name) {
    List<String> known = BundledCases.names();
    String hint =
        Files.isRegularFile(Path.of(name + ".json"))
            ? " Did you mean \"" + name + ".json\"?"
            : Spelling.hint(name, known, "The bundled cases are");
    return new InputException("there is no such file or bundled case." + hint);
  }

  public FleetModel model(int refine) {
    try {
      return FleetModel.of(scenario, refine);
    } catch (InputException e) {
      throw e.in(label);
    }
  }

  public Optional<StoredOptimum> storedOptimum(int refine) {
    return BundledCases.optimumOf(content, refine);
  }

  public List<String> notes() {
    return List.of();
  }
}
