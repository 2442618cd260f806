package org.fleetproof.compare.study.plan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.internal.suite.Suite;
import org.fleetproof.formats.files.FileErrors;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.formats.json.Json;
import org.fleetproof.formats.program.ProgramFiles;
import org.fleetproof.internal.text.Spelling;

/**
 * A study's "cases": bundled names, names in the suite, and files and folders relative to the study
 * file.
 */
final class CaseList {
  private final Path studyFile;
  private final Map<String, String> sourceByLabel = new LinkedHashMap<>();

  private CaseList(Path studyFile) {
    this.studyFile = studyFile;
  }

  /** For each case's label, what to load. A case that two entries name comes once. */
  static Map<String, String> of(Json entries, Path studyFile) {
    CaseList cases = new CaseList(studyFile);
    Axes.values(entries).forEach(cases::add);
    return cases.sourceByLabel;
  }

  private void add(Json entry) {
    String name = entry.text();
    if (Cases.bundledNames().contains(name)) {
      sourceByLabel.put(name, name);
      return;
    }
    String portable = name.replace('\\', '/');
    Path path =
        studyFile.toAbsolutePath().resolveSibling(entry.within(() -> TextFile.path(portable)));
    if (Files.isDirectory(path)) {
      String prefix = portable.replaceFirst("/*$", "/").replaceFirst("^\\./", "");
      filesIn(path, entry)
          .forEach(file -> sourceByLabel.put(prefix + file.getFileName(), file.toString()));
    } else if (Files.exists(path)) {
      sourceByLabel.put(portable, path.toString());
    } else if (Suite.claims(portable)) {
      entry
          .within(() -> Suite.instances(portable))
          .forEach(instance -> sourceByLabel.putIfAbsent(instance, Suite.unshadowed(instance)));
    } else {
      throw entry.wrong(
          "There is no such file or folder beside the study file, and no such bundled case."
              + Spelling.hint(name, Cases.bundledNames(), "The bundled cases are"));
    }
  }

  private List<Path> filesIn(Path folder, Json entry) {
    Path self = studyFile.toAbsolutePath().normalize();
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> cases =
          files
              .filter(file -> isCase(file) && !file.normalize().equals(self))
              .sorted(Comparator.comparing(Path::toString))
              .toList();
      if (cases.isEmpty()) {
        throw entry.wrong(
            "That folder holds no .json, .mps, .qps, .lp or .cbf file. Folders within it are not"
                + " searched.");
      }
      return cases;
    } catch (IOException e) {
      throw entry.wrong("That folder cannot be read: " + FileErrors.reason(e) + ".");
    }
  }

  private static boolean isCase(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return Files.isRegularFile(file)
        && !name.startsWith(".")
        && !name.endsWith(Study.BASELINE_ENDING)
        && !name.endsWith(".schema.json")
        && (name.endsWith(".json") || ProgramFiles.isProgramFile(file));
  }
}
