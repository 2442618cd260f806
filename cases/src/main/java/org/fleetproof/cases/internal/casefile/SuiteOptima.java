package org.fleetproof.cases.internal.casefile;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.cases.internal.suite.Suite;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.formats.json.Json;

/**
 * The certified optima of the suite's default seed. docs/how-to/extend.md says how to store them
 * again.
 */
final class SuiteOptima {
  private static final Map<String, StoredOptimum> OPTIMA =
      TextFile.resource(SuiteOptima.class, "/org/fleetproof/cases/suite/optima.csv")
          .lines()
          .skip(1)
          .map(OptimumRow::parse)
          .collect(Collectors.toUnmodifiableMap(OptimumRow::name, OptimumRow::optimum));

  private SuiteOptima() {}

  /** As for a bundled case, an optimum belongs to the content and not to the name. */
  static Optional<StoredOptimum> optimumOf(Json content, int refine) {
    String name = content.get("name").text();
    return Optional.ofNullable(OPTIMA.get(name))
        .filter(optimum -> refine == 1 && BundledCases.isCopy(content, Suite.text(name)));
  }
}
